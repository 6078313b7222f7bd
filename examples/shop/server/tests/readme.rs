//! The README shows the blueprint as it is.

#[test]
fn the_graph_in_the_readme_is_the_blueprints() {
    let block = format!("```mermaid\n{}```", shop_server::App::MERMAID);
    assert!(include_str!("../../README.md").contains(&block), "the README should have:\n{block}");
}
