//! Laws, tried on random programs and inputs. `PROPTEST_CASES` and `PROPTEST_RNG_SEED` try others.

mod algebra;
mod operations;
mod programs;
mod tasks;

use proptest::test_runner::{Config, RngSeed};

fn seeded() -> Config {
    let mut config = Config {
        failure_persistence: None,
        ..Config::default()
    };
    if config.rng_seed == RngSeed::Random {
        config.rng_seed = RngSeed::Fixed(1);
    }
    config
}
