// Pictures of functions, equations, points and the objects of plot::.
#include "builtins/plot.h"

#include <string.h>

#include "base/file.h"
#include "base/text.h"
#include "builtins/topics.h"
#include "eval/output.h"
#include "expr/algebra.h"
#include "expr/symbol.h"
#include "print/print.h"

static void add_graphs(Scene *scene, const Attributes *style, size_t count, const Value *formulas) {
    const Call *call = &style->call;
    for (size_t i = 0; i < count; i++) {
        Shape shape = shape_of_graph(call, formulas[i]);
        shape.trace.label = shape.formula;
        scene->figure.y.name = count == 1 ? shape.formula : "";
        scene_add(scene, shape, style);
    }
    if (call->count > 2)
        scene->figure.y = arg_axis(call, 2);
}

// Among equations, an expression is a function of x.
static void add_equations(Scene *scene, const Attributes *style, size_t count, const Value *items) {
    const Call *call = &style->call;
    for (size_t i = 0; i < count; i++) {
        const bool is_graph = !is_equation(items[i]) && call->count > 2;
        Shape shape = shape_of_equation(
            call, is_graph ? equation_of(symbol(arg_axis(call, 2).name), items[i]) : items[i]);
        shape.trace.label = shape.formula = print_cut(items[i], LONGEST_LABEL);
        scene_add(scene, shape, style);
    }
}

// What is given without an object: formulas with their ranges, or points.
static void add_bare(Scene *scene, const Call *call, const Attributes *outer) {
    if (call->count > 3)
        arg_fail(call, 3, "an attribute, such as Header = \"text\", or an object of plot::");
    Attributes style = {.call = *call, .outer = outer};
    if (attribute(outer, "Legend") != NULL)
        ARRAY_PUSH(style.own, equation_of(symbol("Legend"), attribute(outer, "Legend")));
    const bool several = is_collection(call->args[0]);
    const size_t count = several ? call->args[0]->count : 1;
    const Value *items = several ? call->args[0]->items : call->args;
    bool has_equation = false;
    for (size_t i = 0; i < count; i++)
        has_equation |= is_equation(items[i]);
    if (call->count == 1 || count == 0)
        scene_add(scene,
                  shape_of_list(call, count, items, attribute_flag(outer, "Closed", false),
                                "; a function needs a range, such as x = -2..2"),
                  &style);
    else
        (has_equation ? add_equations : add_graphs)(scene, &style, count, items);
}

static Figure figure_of(const Attributes *given) {
    const Call *call = &given->call;
    Scene scene = {.figure = {.x = NO_RANGE, .y = NO_RANGE}};
    Call bare = *call;
    bare.count = 0;
    while (bare.count < call->count && !holds_plot_objects(call->args[bare.count]))
        bare.count++;
    if (call->count == 0)
        call_fail(call, "there is nothing to draw");
    if (bare.count > 0)
        add_bare(&scene, &bare, given);
    for (size_t i = bare.count; i < call->count; i++) {
        if (!scene_add_objects(&scene, call->args[i], given))
            call_fail(call,
                      "after an object come only objects of plot:: and attributes, such as "
                      "ViewingBox = [-2..2, -1..1], not %s",
                      print_brief(call->args[i]));
    }
    if (attribute(given, "Title") != NULL)
        scene.figure.title = plot_text(call, attribute(given, "Title"));
    scene_frame(&scene, given);
    return scene_figure(&scene);
}

static bool has_extension(Value v, const char *extension) {
    const char *dot = kind_of(v) == KIND_STRING ? strrchr(string_chars(v), '.') : NULL;
    return dot != NULL && strcasecmp(dot, extension) == 0;
}

static Value plot(const Call *call) {
    const Attributes given = attributes_of(call, NULL);
    const Value file = attribute(&given, attribute(&given, "File") != NULL ? "File" : "OutputFile");
    if (file != NULL && !has_extension(file, ".svg") && !has_extension(file, ".tex"))
        call_fail(call, "File must be a string that ends in .svg or .tex");
    const Figure figure = figure_of(&given);
    attributes_check_names(&given);
    if (file != NULL) {
        const char *text =
            has_extension(file, ".svg") ? figure_as_svg(&figure) : figure_as_latex(&figure);
        file_replace(string_chars(file), text, strlen(text));
    } else if (output_document != NULL) {
        output_document->add_figure(&figure);
    } else if (output_style.tex) {
        output_text(formatted("\\begin{verbatim}\n%s\\end{verbatim}\n",
                              figure_as_text(&figure, 70, false)));
    } else {
        output_text(figure_as_text(&figure, output_style.columns, output_takes_unicode()));
    }
    return null_value();
}

static Value plotfunc2d(const Call *call) {
    size_t count = 0;
    while (count < call->count && !is_equation(call->args[count]))
        count++;
    if (count == 0 || count == call->count)
        call_fail(call, "it needs functions and then a range, such as x = -2..2");
    const Value args = list_of(
        VALUES(list_of(count, call->args), sequence_of(call->count - count, call->args + count)));
    return plot(&(Call){.builtin = call->builtin, .count = args->count, .args = args->items});
}

static const Builtin builtins[] = {
    {"plot", 1, ANY_COUNT, plot,
     "plot([f [, x = a..b [, y = c..d]]] [, objects...] [, attributes...] [, Closed] [, File = "
     "name])",
     "Draws a function of x, an equation in x and y, or a list of them; without a range, a list of "
     "points [x, y], which Closed joins into a polygon; and any objects of plot::, all in one "
     "figure. Attributes are Header = text, AxesTitles = [text, text], Scaling = Constrained, "
     "LegendVisible, GridVisible and ViewingBox = [a..b, c..d]. The picture goes to the terminal, "
     "or to a file "
     "in SVG (.svg) or LaTeX (.tex).",
     "plot([sin(x), 1/x], x = -5..5, File = \"two.svg\"): \"drawn\"", "\"drawn\"",
     .options = "Closed File=", .form = plot_form, .at_index = INDEX_HAS_EFFECT},
    {"plotfunc2d", 2, ANY_COUNT, plotfunc2d, "plotfunc2d(f, ..., x = a..b, attributes...)",
     "The same as plot([f, ...], x = a..b, attributes...).",
     "plotfunc2d(x, x^2, x = 0..1, File = \"two.svg\"): \"drawn\"", "\"drawn\"", .form = plot_form,
     .at_index = INDEX_HAS_EFFECT},
};

const Topic topic_plot = TOPIC("Input, output and the session", builtins);
