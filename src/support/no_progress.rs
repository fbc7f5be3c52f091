//! What stands for `progress` in the core, which has no terminal and no clock.

pub(crate) fn reading(_name: &str, _bytes: usize) -> impl Fn(usize) + Sync {
    |_| {}
}

#[cfg(feature = "web")]
#[wasm_bindgen::prelude::wasm_bindgen]
extern "C" {
    /// The page's worker tells its user.
    #[wasm_bindgen(js_name = beginStage)]
    fn begin(stage: &str);
}

#[cfg(not(feature = "web"))]
fn begin(_stage: &str) {}

pub(crate) fn timed<T>(stage: &str, work: impl FnOnce() -> T) -> T {
    begin(stage);
    work()
}
