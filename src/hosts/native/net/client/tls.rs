//! HTTPS for the client, from a provider that needs no C compiler.

use std::path::Path;

use ureq::tls::{PemItem, RootCerts, TlsConfig, parse_pem};

use crate::engine::error::{Error, Result};
use crate::engine::format::listed;
use crate::hosts::native::disk;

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
    check_processor(processor_features())?;
    with_provider(roots)
}

fn unavailable(why: &str) -> Error {
    Error::input(
        format!("HTTPS is not available on this processor, which {why}"),
        "Use http:// through a tunnel, such as ssh -L",
    )
}

/// Something that the provider needs of the processor. Without it, it panics or meets an illegal instruction.
struct Feature {
    name: &'static str,
    is_present: bool,
}

fn check_processor(features: Vec<Feature>) -> Result<()> {
    let missing: Vec<_> =
        features.iter().filter(|feature| !feature.is_present).map(|feature| feature.name).collect();
    if missing.is_empty() {
        Ok(())
    } else {
        Err(unavailable(&format!("lacks {}", listed(missing))))
    }
}

/// Those that graviola's README lists, and those that its own check asks for.
fn processor_features() -> Vec<Feature> {
    #[allow(unused_macros, reason = "other processors have no provider")]
    macro_rules! detected {
        ($detect:ident: $($name:tt),*) => {
            vec![$(Feature { name: $name, is_present: std::arch::$detect!($name) }),*]
        };
    }
    cfg_select! {
        target_arch = "x86_64" => {
            detected!(is_x86_feature_detected: "aes", "ssse3", "avx", "avx2", "adx", "bmi1", "bmi2", "pclmulqdq")
        }
        target_arch = "aarch64" => { detected!(is_aarch64_feature_detected: "neon", "aes", "pmull", "sha2") }
        _ => { Vec::new() }
    }
}

#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
fn with_provider(roots: RootCerts) -> Result<TlsConfig> {
    let provider = rustls_graviola::default_provider().into();
    Ok(TlsConfig::builder().root_certs(roots).unversioned_rustls_crypto_provider(provider).build())
}

#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
fn with_provider(_: RootCerts) -> Result<TlsConfig> {
    Err(unavailable("is neither x86-64 nor 64-bit ARM"))
}

#[cfg(all(test, target_arch = "x86_64"))]
mod tests {
    use super::*;

    #[test]
    fn a_processor_that_lacks_only_bmi2_is_refused() {
        let mut features = processor_features();
        features.iter_mut().for_each(|feature| feature.is_present = feature.name != "bmi2");
        assert!(check_processor(features).unwrap_err().to_string().contains("which lacks bmi2."));
    }
}
