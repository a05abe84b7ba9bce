fn main() {
    lgrc_compiler::Build::new("CATALAN").table("catalan.policy").prove().deny("warnings").run();
}
