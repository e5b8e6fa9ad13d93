//! The test vectors in `tests/vectors/`. Their bytes are format 1, and must never change.

#![allow(clippy::unwrap_used)]

use privcomp::{
    Answer, Catalog, Field, Listing, Query, QueryTable, Scheme, Server, Sum, Symbols, User,
};
use serde_json::{Value, json};

fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

fn bytes(hex: &Value) -> Vec<u8> {
    let pairs = hex.as_str().unwrap().as_bytes().chunks(2);
    pairs.map(|pair| u8::from_str_radix(str::from_utf8(pair).unwrap(), 16).unwrap()).collect()
}

fn described(sum: Sum) -> Value {
    let terms: Vec<_> =
        sum.terms().map(|term| json!([term.message(), term.index(), term.sign()])).collect();
    let part = |(factor, sum): (u64, Sum)| {
        json!([factor, sum.terms().map(|term| term.message()).collect::<Vec<_>>()])
    };
    let identity = sum.is_dropped().then(|| sum.identity().map(part).collect::<Vec<_>>());
    json!({"vertex": sum.vertex(), "terms": terms, "identity": identity})
}

/// Everything that follows from a vector's input.
fn output(input: &Value) -> Value {
    let number = |name: &str| input[name].as_u64().unwrap();
    let rows = |name: &str| serde_json::from_value::<Vec<Vec<u64>>>(input[name].clone()).unwrap();
    let field = Field::new(number("field")).unwrap();
    let datasets =
        rows("datasets").into_iter().map(|row| Symbols::new(field, row).unwrap()).collect();
    let catalog = Catalog::new(field, datasets, &rows("functions")).unwrap();
    let listing = catalog.listing();
    let scheme: Scheme = input["scheme"].as_str().unwrap().parse().unwrap();
    let [servers, theta] = ["servers", "theta"].map(|name| number(name) as usize);
    let user = User::with_generator(listing, servers, theta, scheme, |key| {
        key.copy_from_slice(&bytes(&input["key"]))
    });
    let user = user.unwrap();
    let server = match input.get("common_key") {
        Some(key) => Server::with_common_randomness(&catalog, bytes(key).try_into().unwrap()),
        None => Server::new(&catalog),
    };
    let table = QueryTable::new(listing, servers, theta, scheme).ok();
    let queries = user.queries();
    let answers: Vec<_> = queries.iter().map(|query| server.answer(query).unwrap()).collect();
    let exchange = |at: usize| {
        json!({
            "sums": table.as_ref().map(|table| table.sums(at + 1).unwrap().map(described).collect::<Vec<_>>()),
            "query": hex(&queries[at].to_bytes()),
            "answer": hex(&answers[at].to_bytes()),
        })
    };
    json!({
        "listing": hex(&listing.to_bytes()),
        "servers": (0..servers).map(exchange).collect::<Vec<_>>(),
        "decoded": user.decode(&answers).unwrap().iter().collect::<Vec<_>>(),
    })
}

#[test]
fn every_vector_is_reproduced_and_its_bytes_still_open() {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/vectors")).unwrap();
    let paths: Vec<_> = folder.map(|entry| entry.unwrap().path()).collect();
    assert!(paths.len() >= 8);
    for path in paths {
        let vector: Value = serde_json::from_slice(&std::fs::read(&path).unwrap()).unwrap();
        let computed = output(&vector["input"]);
        assert!(computed == vector["output"], "{} should have {computed}", path.display());
        let listing = Listing::from_bytes(&bytes(&computed["listing"])).unwrap();
        for server in computed["servers"].as_array().unwrap() {
            assert_eq!(
                hex(&Query::from_bytes(&bytes(&server["query"]), &listing).unwrap().to_bytes()),
                server["query"]
            );
            assert_eq!(
                hex(&Answer::from_bytes(&bytes(&server["answer"])).unwrap().to_bytes()),
                server["answer"]
            );
        }
    }
}
