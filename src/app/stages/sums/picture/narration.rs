//! What the tour says at each stop in a table of sums.

use super::TreeIllustrator;
use super::stops::Stop;
use crate::app::keys::{Action, Direction};
use crate::app::scene::{Panel, Role, Text, say};
use crate::app::stages::sums::identity;
use crate::engine::construction::SumId;

impl TreeIllustrator {
    pub(super) fn narration(&self, stop: Stop) -> Panel {
        let (title, text): (Text, Text) = match stop {
            Stop::FirstSymbol(sum) => ("Block 1: single numbers".into(), self.first_symbol(sum)),
            Stop::OtherLetters(sum) => {
                ("Block 1: cover your tracks".into(), self.other_letters(sum))
            }
            Stop::Trick => ("Block 2: the trick".into(), self.trick()),
            Stop::Lookalikes(sum) => {
                ("Block 2: cover your tracks again".into(), self.lookalikes(sum))
            }
            Stop::Block(sum) => {
                (say!("Block {level}: the same again", level = sum.vertex.level), self.block(sum))
            }
            Stop::WholePlan => ("The whole plan".into(), self.whole_plan()),
            Stop::Signs => ("Signs".into(), self.signs()),
            Stop::Shuffle => ("The secret shuffle".into(), self.shuffle()),
            Stop::Sorting => ("The rest of the disguise".into(), self.sorting()),
            Stop::Ask => ("The queries travel".into(), self.ask()),
            Stop::WhatAServerSees => ("What a server can tell".into(), self.what_a_server_sees()),
            Stop::Drop(sum) => ("An answer that you do not need".into(), self.one_drop(sum)),
            Stop::AllDrops => ("What is left to answer".into(), self.all_drops()),
            Stop::SideAnswer(sum) => ("A server answers".into(), self.side_answer(sum)),
            Stop::Answer => ("The answer that we follow".into(), self.answer()),
            Stop::AllAnswers => ("All the answers".into(), self.all_answers()),
            Stop::Rebuild(sum) => ("Rebuild what was left out".into(), self.rebuild(sum)),
            Stop::Cancel => ("The number arrives".into(), self.cancel()),
            Stop::AllDecoded => ("The whole list".into(), self.all_decoded()),
        };
        Panel::new(title).text(text)
    }

    fn wanted(&self) -> Text {
        self.parties.write().desired()
    }

    /// The followed symbol, by its index.
    fn symbol(&self) -> Text {
        self.parties.write().symbol(self.followed, self.parties.tree().theta)
    }

    fn first_symbol(&self, sum: SumId) -> Text {
        say!(
            "First you plan, and send nothing yet. In your plan the numbers of {wanted} have private names, in a secret \
             order: {symbol} is your name for {position}. Begin by planning to ask {server} for {first}.",
            wanted = self.wanted(),
            symbol = self.symbol(),
            position = self.position_of(self.followed),
            server = sum.vertex.server,
            first = self.unsigned(sum)
        )
    }

    fn other_letters(&self, sum: SumId) -> Text {
        let sequel = match self.side_of_followed() {
            Some(_) => "The unwanted numbers look like waste, but you will use them next.",
            None => "With one server there is no cheaper way to hide.",
        };
        say!(
            "Asking only for {wanted} would give you away. So plan to ask every server for one number of every letter, \
             such as {example}. {sequel} The map has a cell for each request.",
            wanted = self.wanted(),
            example = self.unsigned(sum),
            sequel = sequel
        )
    }

    fn trick(&self) -> Text {
        let side = self.side_of_followed().expect("only a sum with side information has this stop");
        say!(
            "{parent} will tell you {side}. {server} does not know that. So ask {server} for the sum {sum}, which is one \
             number. Later you subtract {side}, and {symbol} is left. A known number that is used like this is *side \
             information*.",
            parent = side.vertex.server,
            side = self.unsigned(side).with_role(Role::Side),
            server = self.followed.vertex.server,
            sum = self.unsigned(self.followed),
            symbol = self.symbol()
        )
    }

    fn lookalikes(&self, sum: SumId) -> Text {
        say!(
            "If every sum held {wanted}, the server would notice. So you also ask for each pair of letters without \
             {wanted}, such as {sum}. Now every letter appears equally often.",
            wanted = self.wanted(),
            sum = self.unsigned(sum)
        )
    }

    fn block(&self, sum: SumId) -> Text {
        let (side, _) =
            self.parties.tree().side_information(sum).expect("a block begins with a wanted sum");
        say!(
            "The unwanted sums of block {earlier} are side information too. {parent} will tell you {side}. So asking \
             {server} for {sum} brings one more number of {wanted}.",
            earlier = side.vertex.level,
            parent = side.vertex.server,
            side = self.unsigned(side).with_role(Role::Side),
            server = sum.vertex.server,
            sum = self.unsigned(sum),
            wanted = self.wanted()
        )
    }

    fn whole_plan(&self) -> Text {
        let layout = self.parties.layout();
        say!(
            "The plan ends with block {last}. It has {asked} sum(s) for each server. Each of the {length} private \
             name(s) of {wanted} stands in exactly one sum, and nothing else in that sum is unknown to you.",
            last = layout.shape.depth(),
            asked = layout.asked(),
            length = layout.shape.length(),
            wanted = self.wanted()
        )
    }

    fn signs(&self) -> Text {
        say!(
            "Next, some pluses become minuses, by a fixed rule. Our sum {before} is now {after}. The signs make some sums \
             follow from others, which will save you answers if some choices are made from other lists.",
            before = self.unsigned(self.followed),
            after = self.parties.write().sum(self.followed)
        )
    }

    fn shuffle(&self) -> Text {
        say!(
            "A server must not see your private names, because their pattern shows what you want. So you write each as \
             its true position. You shuffled the positions at random, so {seen} looks like pure chance.",
            seen = self.seen(self.followed).with_role(Role::Current)
        )
    }

    fn sorting(&self) -> Text {
        let coins = match self.parties.layout().has_signs() {
            true => {
                "You have also tossed a secret coin for each private name, and flipped its sign on tails. That hides the \
                     pattern of the signs. "
            }
            false => "",
        };
        say!(
            "{coins}Last, you sort the sums by their letters, so that their order says nothing.",
            coins = coins
        )
    }

    fn ask(&self) -> Text {
        say!(
            "Now each server gets its *query*: its own {asked} sum(s), in disguise. A server sees only letters, positions \
             and signs. It never sees another server's query.",
            asked = self.parties.layout().asked()
        )
    }

    fn what_a_server_sees(&self) -> Text {
        let others = match self.parties.instance.fetched().is_none()
            && self.parties.layout().shape.messages() > 1
        {
            true => say!(
                " Press {key} to want something else, and watch the guesses.",
                key = Text::key(Action::Theta(Direction::Forward))
            ),
            false => Text::default(),
        };
        say!(
            "Any other choice, with another shuffle, could have made exactly this query, and just as often. So a server's \
             best guess is the same as before it was asked.{others}",
            others
        )
    }

    fn one_drop(&self, sum: SumId) -> Text {
        let [in_sums, _] = identity::sides(&self.parties, sum);
        say!(
            "The query asks for {sum}. But {sum} equals {in_sums}, so you can work it out from other answers of the \
             same server. {server} can see that too, and leaves this answer out.",
            sum = self.parties.write().sum(sum),
            in_sums,
            server = sum.vertex.server
        )
    }

    fn all_drops(&self) -> Text {
        let layout = self.parties.layout();
        let (asked, answered) = (layout.asked(), layout.answered());
        let later = if layout.dropped(2.min(layout.shape.depth())) > 0 {
            "every sum"
        } else {
            "every single number"
        };
        match asked == answered {
            true => say!(
                "Here no answer can be left out, so each server will answer all {asked} of its sums.",
                asked
            ),
            false => say!(
                "A server leaves out {later} that holds none of the stored lists. That rule is the same whatever you \
                 want, so it gives nothing away. Of its {asked} sums, each server answers {answered}.",
                later = later,
                asked,
                answered
            ),
        }
    }

    fn side_answer(&self, sum: SumId) -> Text {
        let deed = match self.codes {
            Some(_) => {
                "looks up the two parts at that position, compresses them together, and sends"
            }
            None => "looks it up, and sends",
        };
        say!(
            "{server} is asked for {seen}. It {deed} {value}. Only you know that this is the side information {sum}.",
            server = sum.vertex.server,
            seen = self.seen(sum),
            deed = deed,
            value = self.value(sum),
            sum = self.parties.write().sum(sum).with_role(Role::Side)
        )
    }

    fn answer(&self) -> Text {
        let deed = match self.codes {
            Some(_) => "compresses each part, adds the two codes, and sends",
            None => "works that out from its lists, and sends one number:",
        };
        say!(
            "{server} is asked for {seen}. It {deed} {value}. It cannot tell that this sum matters more to you than any other.",
            server = self.followed.vertex.server,
            seen = self.seen(self.followed),
            deed = deed,
            value = self.value(self.followed)
        )
    }

    fn all_answers(&self) -> Text {
        say!(
            "Every server answers the rest of its query in the same way. That is the whole download: {download} {unit}. \
             From here on, you work alone.",
            download = self.cost.download,
            unit = if self.codes.is_some() { "bytes" } else { "numbers" }
        )
    }

    fn rebuild(&self, sum: SumId) -> Text {
        let [in_sums, _] = identity::sides(&self.parties, sum);
        say!(
            "{server} left out {sum}. You work it out as {in_sums}, from the answers that did come. Every other answer \
             that was left out is rebuilt in a like way.",
            server = sum.vertex.server,
            sum = self.parties.write().sum(sum),
            in_sums
        )
    }

    fn cancel(&self) -> Text {
        let freeing = match self.side_of_followed() {
            Some(side) => say!(
                "You know {side} from {parent}. Take it out of {server}'s sum, and {symbol} is left.",
                side = self.parties.write().sum(side).with_role(Role::Side),
                parent = side.vertex.server,
                server = self.followed.vertex.server,
                symbol = self.symbol()
            ),
            None => say!(
                "You have {symbol} by itself, so there is nothing to take out.",
                symbol = self.symbol()
            ),
        };
        freeing
            + say!(
                " Undo the disguise, and you have {position}, the number that we set out to follow.",
                position = self.position_of(self.followed)
            )
    }

    fn all_decoded(&self) -> Text {
        say!(
            "Each other sum that holds {wanted} gives up its number in the same way. Put each number at its true \
             position, and you have all of {wanted}.",
            wanted = self.wanted()
        )
    }
}
