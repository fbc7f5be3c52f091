//! `glue CORE.wasm FOLDER` writes the script through which the page's worker calls the core, and the core as that
//! script loads it.

use std::error::Error;

use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [core, folder] = arguments.as_slice() else { return Err("usage: glue CORE.wasm FOLDER".into()) };
    Ok(Bindgen::new().input_path(core).no_modules(true)?.remove_name_section(true).generate(folder)?)
}
