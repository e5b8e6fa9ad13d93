//! HTTPS for the client, from a provider that needs no C compiler.

use std::path::Path;

use ureq::tls::{PemItem, RootCerts, TlsConfig, parse_pem};

use crate::disk;
use crate::error::{Error, Result};

/// Trusts the usual authorities, or in their place those in the PEM file `authorities`.
pub fn config(authorities: Option<&Path>) -> Result<TlsConfig> {
    let roots = match authorities {
        None => RootCerts::WebPki,
        Some(path) => {
            let pem = disk::read(path, 1 << 22)?;
            let certificates: Vec<_> = parse_pem(&pem)
                .filter_map(|item| {
                    if let Ok(PemItem::Certificate(found)) = item { Some(found) } else { None }
                })
                .collect();
            if certificates.is_empty() {
                return Err(Error::input(
                    format!("{} holds no certificate", disk::shown(path)),
                    "Give a PEM file",
                ));
            }
            RootCerts::new_with_certs(&certificates)
        }
    };
    let unsupported = || {
        Error::input(
            "HTTPS is not available on this processor",
            "Use http:// through a tunnel, such as ssh -L",
        )
    };
    with_provider(roots).ok_or_else(unsupported)
}

#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
fn with_provider(roots: RootCerts) -> Option<TlsConfig> {
    // The provider panics on a processor without these.
    #[cfg(target_arch = "x86_64")]
    let supported = {
        use std::arch::is_x86_feature_detected as has;
        has!("aes") && has!("pclmulqdq") && has!("bmi1") && has!("adx") && has!("avx2")
    };
    #[cfg(target_arch = "aarch64")]
    let supported = {
        use std::arch::is_aarch64_feature_detected as has;
        has!("aes") && has!("pmull") && has!("sha2")
    };
    supported.then(|| {
        TlsConfig::builder()
            .root_certs(roots)
            .unversioned_rustls_crypto_provider(rustls_graviola::default_provider().into())
            .build()
    })
}

#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
fn with_provider(_: RootCerts) -> Option<TlsConfig> {
    None
}
