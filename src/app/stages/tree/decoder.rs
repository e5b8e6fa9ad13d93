//! From a position back through π to the sums that decode it.

use std::ops::Range;

use crate::app::stages::guide::{RunDecoder, Undecoded};
use crate::app::stages::sums::TreeParties;
use crate::engine::field::Element;
use crate::engine::protocol::Position;

impl RunDecoder for TreeParties {
    fn decode_run(
        &self,
        position: Position,
        offsets: Range<u64>,
    ) -> Result<Vec<Element>, Undecoded> {
        let index = self.user.secret.index_at(self.tree().theta, position);
        let recipe =
            self.user.recipe(self.tree().origin(index).expect("every index has an origin"));
        let symbol = |offset| recipe.apply(self.field(), |sum| self.value_at_once(sum, offset));
        offsets.map(symbol).collect::<Result<_, _>>().map_err(|_| Undecoded::TooLong)
    }
}
