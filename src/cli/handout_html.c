// A hand-out as one page of HTML, which has no script and loads nothing.
#include <string.h>

#include "cli/handout.h"

enum { DEEPEST_STEP = 12 };

static const char before_title[] =
    "<!DOCTYPE html>\n<html>\n<head>\n<meta charset=\"utf-8\">\n"
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>";

static const char after_title[] =
    "</title>\n<style>\n"
    "body { max-width: 48em; margin: 2em auto; padding: 0 1em; font: 17px/1.45 Georgia, serif;\n"
    "  color: #111; background: #fff; overflow-wrap: anywhere }\n"
    "h1 { text-align: center; font-size: 1.7em; line-height: 1.2 }\n"
    "h2 { font-size: 1.2em; margin-top: 1.8em }\n"
    "pre { white-space: pre-wrap; font-size: 14px; margin: .5em 0 .5em 2rem }\n"
    "pre.input { color: #0d338c; background: #f3f5fa; margin-left: 0; padding: .3em .5em }\n"
    ".result { margin: .4em 0 .4em 2rem; padding: .2em 0; overflow: auto hidden }\n"
    ".result math { padding: .15em 0 }\n"
    ".step { margin: .15em 0; font-size: .92em; padding-left: 2em; text-indent: -2em }\n"
    ".exercise { border-left: 3px solid #b60; padding: .3em .8em; background: #fdf8f0 }\n"
    "figure { text-align: center; margin: 1em 0 }\n"
    "svg { max-width: 100%; height: auto }\n"
    "</style>\n</head>\n<body>\n";

static const char *open_step(size_t depth) {
    return formatted("<p class=\"step\" style=\"margin-left:%zurem\">",
                     2 + size_min(depth, DEEPEST_STEP));
}

static void write_verbatim(Text *out, const char *text) {
    mathml_markup.write_prose(out, text);
}

// Without the XML declaration that a file starts with.
static const char *draw(const Figure *figure) {
    return strstr(figure_as_svg(figure), "<svg");
}

const HandoutFormat handout_html = {
    .markup = &mathml_markup,
    .head = {before_title, after_title},
    .foot = "</body>\n</html>\n",
    .title = {"<h1>", "</h1>\n"},
    .heading = {"<h2>", "</h2>\n"},
    .paragraph = {"<p>", "</p>\n"},
    .label = {"<b>", "</b>"},
    .exercise = {"<p class=\"exercise\">", "</p>\n"},
    .input = {"<pre class=\"input\">\n", "</pre>\n"},
    .printed = {"<pre>\n", "</pre>\n"},
    .result = {"<div class=\"result\">", "</div>\n"},
    .figure = {"<figure>\n", "</figure>\n"},
    .open_step = open_step,
    .close_step = "</p>\n",
    .write_verbatim = write_verbatim,
    .draw = draw,
};
