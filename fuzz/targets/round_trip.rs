#![cfg_attr(fuzzing, no_main)]
lgrc_fuzz::target!("round_trip");
