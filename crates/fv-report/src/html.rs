//! The report as one page that needs no other file, and no script.

use crate::{
    data::Data,
    overview::overview,
    plot::Figure,
    table::{Table, html_prose, html_text},
};

/// A figure of more pixels would be unreadable in half the page, and gets a row of its own.
const WIDE: f64 = 560.0;

pub fn page(data: &Data, results: &[Table], tests: &[Table], figures: &[Figure]) -> String {
    let mut page = format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>Sweep report</title>\n<style>\n{}</style>\n<h1>Sweep report</h1>\n",
        include_str!("style.css")
    );
    let class = if data.finished() < data.planned() { " class=\"warning\"" } else { "" };
    for (index, paragraph) in overview(data).iter().enumerate() {
        let class = if index == 0 { class } else { " class=\"fact\"" };
        page += &format!("<p{class}>{}</p>\n", html_prose(paragraph));
    }
    for reason in &data.rejected {
        page += &format!("<p class=\"warning\">{}</p>\n", html_prose(reason));
    }

    let mut tables: String = results.iter().map(open_table).collect();
    if results.iter().any(Table::cites_paper) {
        tables += "<p class=\"note\">The shaded columns are from Carlet, Đurasević, Jakobović, \
                   Mariot and Picek, “The More the Merrier: On Evolving Five-valued Spectra \
                   Boolean Functions”.</p>\n";
    }
    let mut sections = [
        ("Tables", tables),
        ("Figures", gallery(figures)),
        ("Tests", tests.iter().map(folded_table).collect()),
        ("Settings", settings(data)),
    ]
    .to_vec();
    sections.retain(|(_, body)| !body.is_empty());
    let links = sections.iter().map(|(name, _)| format!("<a href=\"#{name}\">{name}</a>"));
    page += &format!("<nav>{}</nav>\n", links.collect::<String>());
    for (name, body) in sections {
        page += &format!("<h2 id=\"{name}\">{name}</h2>\n{body}");
    }
    page + "</html>\n"
}

fn open_table(table: &Table) -> String {
    format!("<h3>{}</h3>\n{}", html_text(&table.title), table.html())
}

fn folded_table(table: &Table) -> String {
    format!("<details><summary>{}</summary>\n{}</details>\n", html_text(&table.title), table.html())
}

fn gallery(figures: &[Figure]) -> String {
    let (mut links, mut body) = (String::new(), String::new());
    for figures in figures.chunk_by(|a, b| a.n == b.n) {
        let n = figures[0].n;
        let drawing = |Figure { svg, width, .. }: &Figure| match *width > WIDE {
            true => format!("<div class=\"wide scroll\" tabindex=\"0\">{svg}</div>\n"),
            false => svg.clone(),
        };
        let drawings: String = figures.iter().map(drawing).collect();
        links += &format!("<a href=\"#n{n}\">n = {n}</a>");
        body +=
            &format!("<h3 id=\"n{n}\">n = {n}</h3>\n<div class=\"figures\">\n{drawings}</div>\n");
    }
    if body.is_empty() {
        return body;
    }
    format!(
        "<p class=\"note\">In a violin plot each dot is a run and the black line is the median; \
         runs that all end alike have no outline. In a convergence plot the line is the median and \
         the band spans the quartiles. A run-time plot shows the share of runs that have succeeded, \
         up to their budget.</p>\n<nav>{links}</nav>\n{body}"
    )
}

fn settings(data: &Data) -> String {
    let programs = Vec::from_iter(data.programs.iter().map(String::as_str)).join(", ");
    let time = format!("{:.1} s, summed over the runs", data.seconds);
    let more = [("fv version", programs), ("wall time", time)];
    let used = data.plan.used_settings().into_iter();
    let lines = used.map(|(key, values)| (key, values.join(" or "))).chain(more);
    let lines = lines.map(|(key, value)| format!("<dt>{key}<dd>{}\n", html_text(&value)));
    format!("<dl>\n{}</dl>\n", lines.collect::<String>())
}
