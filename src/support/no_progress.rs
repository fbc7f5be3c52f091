//! Replaces `progress` in the core build, which has no terminal and no clock.

pub(crate) fn reading(_name: &str, _bytes: usize) -> impl Fn(usize) + Sync {
    |_| {}
}

#[cfg(feature = "web")]
#[wasm_bindgen::prelude::wasm_bindgen]
extern "C" {
    /// Tells the web page's worker that a stage has begun, so that it can show the user.
    #[wasm_bindgen(js_name = beginStage)]
    fn begin(stage: &str);
}

#[cfg(not(feature = "web"))]
fn begin(_stage: &str) {}

pub(crate) fn timed<T>(stage: &str, work: impl FnOnce() -> T) -> T {
    begin(stage);
    work()
}
