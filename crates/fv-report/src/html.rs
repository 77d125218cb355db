//! The report as one page that needs no other file, and no script.

use crate::{
    data::Data,
    plot::Figure,
    table::{Table, html_text},
};

pub fn page(data: &Data, results: &[Table], tests: &[Table], figures: &[Figure]) -> String {
    let mut page = format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>Sweep report</title>\n<style>\n{}</style>\n<h1>Sweep report</h1>\n",
        include_str!("style.css")
    );
    if results.iter().any(Table::cites_paper) {
        page += "<p>Evolved Boolean functions, beside the figures of Carlet, Đurasević, Jakobović, \
                 Mariot and Picek, “The More the Merrier: On Evolving Five-valued Spectra Boolean \
                 Functions”.</p>\n";
    }
    let class = if data.finished() < data.planned() { " class=\"warning\"" } else { "" };
    page += &format!("<p{class}>{}</p>\n", html_text(&data.overview().join(" ")));
    for reason in &data.rejected {
        page += &format!("<p class=\"warning\">{}</p>\n", html_text(reason));
    }

    let mut sections = [
        ("Tables", results.iter().map(open_table).collect()),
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
        let drawings: String = figures.iter().map(|figure| figure.svg.as_str()).collect();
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
         the band spans the quartiles.</p>\n<nav>{links}</nav>\n{body}"
    )
}

fn settings(data: &Data) -> String {
    let programs = Vec::from_iter(data.programs.iter().map(String::as_str)).join(", ");
    let time = format!("{:.1} s, summed over the runs", data.seconds);
    let more = [("fv version".to_owned(), programs), ("wall time".to_owned(), time)];
    let lines = data.plan.settings().into_iter().chain(more);
    let lines = lines.map(|(key, value)| format!("<dt>{key}<dd>{}\n", html_text(&value)));
    format!("<dl>\n{}</dl>\n", lines.collect::<String>())
}
