lgrc_runtime::include_policy!("CATALAN");

fn main() {
    for label in std::env::args().skip(1) {
        match CATALAN.index(&label, &mut [0; 512]) {
            Ok(index) => println!("{label} has the index {index}"),
            Err(rejection) => println!("{label} is invalid: {rejection}"),
        }
    }
}
