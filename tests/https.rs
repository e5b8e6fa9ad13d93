//! HTTPS through a reverse proxy. Every certificate that it presents is for tls/loopback.key.

#![cfg(all(unix, any(target_arch = "x86_64", target_arch = "aarch64")))]
#![cfg(feature = "cli")]
#![allow(clippy::unwrap_used)]

mod common;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use common::server::{GoBetween, Server, exchange, read_request};
use common::{Finished, Folder};
use rustls::pki_types::pem::PemObject;
use rustls::pki_types::{CertificateDer, PrivateKeyDer};
use rustls::{ServerConfig, ServerConnection, StreamOwned};

fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/tls").join(name)
}

fn proxy_before(server: &Server, certificate: &str) -> String {
    let certificate = CertificateDer::from_pem_file(fixture(certificate)).unwrap();
    let key = PrivateKeyDer::from_pem_file(fixture("loopback.key")).unwrap();
    let config = ServerConfig::builder_with_provider(rustls_graviola::default_provider().into())
        .with_safe_default_protocol_versions()
        .unwrap()
        .with_no_client_auth()
        .with_single_cert(vec![certificate], key)
        .unwrap();
    let config = Arc::new(config);
    let address = server.address();
    let url = GoBetween::listening(move |client| {
        let mut client = StreamOwned::new(ServerConnection::new(config.clone()).unwrap(), client);
        let Some(request) = read_request(&mut client) else { return };
        client.write_all(&exchange(&address, &request)).and_then(|()| client.flush()).unwrap();
    });
    url.replace("http:", "https:")
}

fn fetch(url: &str, trusted: Option<&str>) -> Finished {
    let folder = Folder::new();
    let mut command = folder.command(&format!("fetch --server {url} --theta 3"));
    if let Some(name) = trusted {
        command.arg("--ca-file").arg(fixture(name));
    }
    Finished::of(&mut command)
}

#[test]
fn a_certificate_is_trusted_through_its_authority_or_on_its_own() {
    let server = Server::start(&Folder::new(), "");
    for (own, trusted) in
        [("loopback.pem", "authority.pem"), ("self-signed.pem", "self-signed.pem")]
    {
        let proxy = proxy_before(&server, own);
        fetch(&proxy, None).failed(1, &[&proxy, "certificate", "--ca-file"]);
        fetch(&proxy, Some(trusted)).succeeded();
    }
    assert_eq!(server.queries(), 2);
}

#[test]
fn the_usual_mistakes_with_certificates_are_named_with_their_cures() {
    let server = Server::start(&Folder::new(), "");
    for (certificate, cure) in [
        ("marked-as-authority.pem", "CA:FALSE"),
        ("without-alt-name.pem", "subjectAltName"),
        ("expired.pem", "renewed"),
    ] {
        fetch(&proxy_before(&server, certificate), Some(certificate)).failed(1, &[cure]);
    }
    let remade = proxy_before(&server, "self-signed.pem");
    fetch(&remade, Some("another-key.pem")).failed(1, &["give the new one with --ca-file"]);
    fetch(&server.url.replace("http:", "https:"), None).failed(1, &["does not speak HTTPS"]);
    assert_eq!(server.queries(), 0);
}
