//! Lists the comments that came back from Word, and lets the user mark each as done.

use crate::case::comments::{COMMENTS_FILE, Comments, KeptComment};
use crate::messages as m;
use crate::tui::App;
use crate::tui::page::{Detail, Page, Row, Tone};
use crate::tui::session::Change;

fn kept(app: &App) -> Option<Comments> {
    Comments::read(&app.session.as_ref()?.folder).ok()
}

/// The row that opens the comments. It is offered only if the case has at least one comment.
pub(super) fn row(app: &App) -> Option<Row> {
    let open = kept(app).filter(|comments| !comments.all().is_empty())?.count_open();
    let row = Row::new(m::open_comments_row(open), |app| app.push(page));
    Some(if open > 0 { row.marked(Tone::Warn, "!") } else { row })
}

fn page(app: &App) -> Page {
    let row = |(index, KeptComment { words: [author, text, about], is_done }): (usize, KeptComment)| {
        let toggle = move |app: &mut App| {
            let Some(mut comments) = kept(app) else { return };
            comments.mark(index, !is_done);
            app.save(Ok(Change::from([(COMMENTS_FILE.into(), Some(comments.to_bytes().into()))])));
        };
        let notes = vec![Tone::Plain.note(&text), Tone::Dim.note(m::comment_is_on(about))];
        let row = Row::new(format!("{author}: {text}"), toggle).preview(move |_| Detail::essential(notes.clone()));
        if is_done { row.marked(Tone::Good, "✓") } else { row.marked(Tone::Warn, "!") }
    };
    let all = kept(app).map(|comments| comments.all()).unwrap_or_default();
    let title = m::comments_heading(all.len());
    Page { wide: true, ..Page::new(title, m::open_comments_intro(), all.into_iter().enumerate().map(row).collect()) }
}
