// Curves are traced where they are, and never across a pole.
#include "support/interpreter.h"

#include "base/text.h"
#include "builtins/plot.h"

static double pole(const void *place, Point p) {
    return p.x == *(const double *)place ? NAN : 1 / (p.x - *(const double *)place);
}

static double steep(const void *unused, Point p) {
    (void)unused;
    return atan(1e5 * (p.x - 0.1234));
}

static double circle(const void *unused, Point p) {
    (void)unused;
    return p.x * p.x + p.y * p.y - 1;
}

static double hyperbola(const void *place, Point p) {
    return p.y - pole(place, p);
}

static size_t runs_of(Field f, Axis x) {
    const Figure figure = {.x = x, .y = axis_padded(graph_heights(f, x))};
    const Trace trace = graph_trace(f, x, figure.y), lines = trace_lines(&figure, &trace);
    size_t runs = 0;
    for (size_t i = 0; i < lines.points.count; i++)
        runs += isnan(lines.points.at[i].y) != 0;
    return runs;
}

TEST(a_pole_breaks_the_graph_and_steepness_does_not) {
    const Axis x = {-2, 2, "x"};
    for (int i = 0; i < 50; i++) {
        const double place = (double)random_below(random, 300) / 100 - 1.5;
        assert_int_equal(runs_of((Field){pole, &place}, x), 2);
        assert_true(axis_span(graph_heights((Field){pole, &place}, x)) < 20);
    }
    assert_int_equal(runs_of((Field){steep, NULL}, x), 1);
}

TEST(a_contour_follows_the_zeros_and_not_the_poles) {
    const Axis side = {-2, 2, "x"};
    const Trace round = contour_trace((Field){circle, NULL}, side, side);
    double length = 0;
    for (size_t i = 0; i < round.points.count; i += 3) {
        const Point a = round.points.at[i], b = round.points.at[i + 1];
        assert_true(fabs(circle(NULL, a)) < 1e-3);
        length += hypot(a.x - b.x, a.y - b.y);
    }
    assert_true(fabs(length - 2 * M_PI) < 0.02);
    const double place = 0.21;
    const Trace branches = contour_trace((Field){hyperbola, &place}, side, side);
    assert_true(branches.points.count > 100);
    for (size_t i = 0; i < branches.points.count; i++)
        assert_false(fabs(branches.points.at[i].x - place) < 0.4);
}

TEST(ticks_are_round_and_distinct) {
    for (int i = 0; i < 300; i++) {
        const double unit = pow(10, (double)random_below(random, 41) - 20),
                     low = unit * ((double)random_below(random, 2000000) - 1000000);
        const Axis axis = {low, low + unit * (double)(1 + random_below(random, 50)), "x"};
        const Ticks ticks = axis_ticks(axis, 10);
        assert_in_range(ticks.count, 3, 10);
        for (size_t k = 1; k < ticks.count; k++)
            assert_string_not_equal(ticks.at[k].text, ticks.at[k - 1].text);
    }
}

TEST(svg_labels_are_escaped) {
    Figure figure = {.x = {0, 1, "<x>"}, .y = {0, 1, "a&b"}};
    ARRAY_PUSH(figure.traces, (Trace){.label = "\"</svg>"});
    const char *svg = figure_as_svg(&figure);
    assert_non_null(strstr(svg, ">&#60;x&#62;</text>"));
    assert_non_null(strstr(svg, ">a&#38;b</text>"));
    assert_string_equal(strstr(svg, "</svg>"), "</svg>\n");
}

TEST(latex_labels_are_text) {
    Figure figure = {.x = {0, 1, "\\input"}, .y = {0, 1, "$&#"}, .title = "}\\end{picture}"};
    ARRAY_PUSH(figure.notes, (Note){{0.5, 0.5}, "\\input^^5c", true});
    const char *latex = figure_as_latex(&figure);
    assert_null(strstr(latex, "\\input"));
    assert_null(strpbrk(latex, "$&#^"));
    assert_string_equal(strstr(latex, "\\end{picture}"), "\\end{picture}}\n");
}

static Figure figure_of(const char *objects) {
    Scene scene = {.figure = {.x = NO_RANGE, .y = NO_RANGE}};
    assert_true(scene_add_objects(&scene, run_text(objects), NULL));
    return scene_figure(&scene);
}

static double length_of(Trace lines) {
    double length = 0;
    for (size_t i = 1; i < lines.points.count; i++) {
        const Point a = lines.points.at[i - 1], b = lines.points.at[i];
        length += fmax(0, hypot(a.x - b.x, a.y - b.y));
    }
    return length;
}

TEST(a_parametric_curve_is_whole_and_breaks_at_a_pole) {
    const Figure round = figure_of("plot::Curve2d([cos(t), sin(t)], t = 0..2*PI)");
    assert_true(fabs(length_of(round.traces.at[0]) - 2 * M_PI) < 1e-3);
    const Figure branches = figure_of("plot::Curve2d([1/(t - 1/7), t], t = -1..1)");
    const Trace lines = trace_lines(&branches, &branches.traces.at[0]);
    size_t runs = 0;
    for (size_t i = 0; i < lines.points.count; i++)
        runs += isnan(lines.points.at[i].y) != 0;
    assert_int_equal(runs, 2);
    const Figure bent = figure_of("bend := t -> (if t < 0 then -t else t end_if):"
                                  "plot::Curve2d([bend(t), t], t = -1..1)");
    assert_true(fabs(length_of(bent.traces.at[0]) - 2 * sqrt(2)) < 1e-6);
}

TEST(equal_scales_are_equal_and_lose_nothing) {
    for (int i = 0; i < 300; i++) {
        const Axis x = {-1, pow(1.1, (double)random_below(random, 100)), "x"},
                   y = {0, pow(1.1, (double)random_below(random, 200) - 100), "y"};
        Figure figure = {.x = x, .y = y, .equal_scales = true};
        for (const char *c = figure_as_text(&figure, 60, false); *c != '\0';
             c += strcspn(c, "\n") + 1)
            assert_true(strcspn(c, "\n") <= 60);
        const Point size = figure_fit(&figure, (Point){32, 24}, (Point){140, 96}, (Point){2, 4});
        assert_true(size.x >= 32 && size.x <= 140 && size.y >= 24 && size.y <= 96);
        assert_true(fabs(axis_span(figure.x) / size.x * size.y / axis_span(figure.y) - 1) < 1e-5);
        assert_true(figure.x.low <= x.low && figure.x.high >= x.high && figure.y.low <= y.low &&
                    figure.y.high >= y.high);
    }
}

TEST(lines_reach_the_frame_and_dashes_cover_half) {
    const Figure figure = figure_of(
        "[plot::Implicit2d(x^2 + y^2 = 1, x = -2..2, y = -2..2), plot::Function2d(9*x, x = 0..1),"
        " plot::Line2d([0, 0], [1/9, 1/9], Extension = Infinite),"
        " plot::Line2d([1, 0], [0, 0], Extension = SemiInfinite)]");
    assert_true(figure.x.low == -2 && figure.y.high == 2);
    assert_true(fabs(length_of(trace_lines(&figure, &figure.traces.at[2])) - sqrt(2)) < 1e-9);
    assert_true(fabs(length_of(trace_lines(&figure, &figure.traces.at[3])) - 0.75) < 1e-9);
    const Trace round = trace_lines(&figure, &figure.traces.at[0]);
    const Trace dashes = lines_in_style(round, LINE_DASHED, (Point){400, 400}, 6);
    assert_true(fabs(length_of(dashes) / length_of(round) - 0.5) < 0.03);
}

TEST(attributes_reach_the_figure) {
    const Figure figure = figure_of(
        "plot::Scene2d(Header = \"a\\nb\", plot::Circle2d(1, Color = [0, 0, 1], Title = \"C\"),"
        " plot::Point2d(1, 0, Title = \"P\"), plot::Function2d(Title, Title = 0..1),"
        " plot::Histogram2d([0, 1, 1, 2], Cells = 2), Color = RGB::Red, LegendVisible = TRUE,"
        " LineWidth = 0.07*unit::cm, AxesTitles = [\"u\", v], ViewingBox = [-3..3, Automatic])");
    const Trace *traces = figure.traces.at;
    assert_string_equal(figure.title, "a b");
    assert_string_equal(figure.y.name, "v");
    assert_string_equal(figure.notes.at[0].text, "P");
    assert_string_equal(traces[0].label, "C");
    assert_string_equal(traces[2].label, "Title");
    assert_true(figure.equal_scales && figure.x.high == 3 && figure.y.low < -1);
    assert_true(traces[0].style.colour == 0x0000ff && traces[1].style.colour == 0xff0000);
    assert_true(fabs(traces[0].style.line_width - 4) < 1e-6);
    assert_true(traces[3].points.at[1].y == 3 && traces[3].points.at[5].y == 1);
}

TEST(the_name_of_a_range_is_its_own_and_is_no_integer) {
    const Figure steps = figure_of("plot::Function2d(floor(x) + sin(PI*x)^2, x = 0..1/2)");
    const Trace *trace = &steps.traces.at[0];
    assert_true(fabs(trace->points.at[trace->points.count - 1].y - 1) < 1e-9);
    const Figure round =
        figure_of("u := 5: w := 6: Legend := 7:"
                  "plot::Implicit2d(u^2 + w^2 = 1, u = -2..2, w = -2..2, Legend = \"L\")");
    assert_true(fabs(length_of(round.traces.at[0]) - 2 * M_PI) < 0.02);
    assert_string_equal(round.traces.at[0].label, "L");
    assert_true(run_text("u*w*Legend") == small(210));
    run_text("delete u, w, Legend");
}

static void run_input(void *text) {
    run_text(((Text *)text)->chars);
}

TEST(bad_input_is_named) {
    static const char *const cases[][2] = {
        {"x, x = 1..1", "is empty"},
        {"x, x = 2..1", "is empty"},
        {"x, x = 0..I", "real, finite"},
        {"x, x = 0..infinity", "real, finite"},
        {"ln(x), x = -2..-1", "real number"},
        {"a*x, x = 0..1", "a has neither"},
        {"x = y, x = 0..1", "two ranges"},
        {"[[1, x]]", "not a point"},
        {"[]", "nothing to draw"},
        {"Header = 1", "nothing to draw"},
        {"plot::Circle2d(-1)", "positive radius"},
        {"plot::Circle2d(1), x", "only objects"},
        {"plot::Line2d([0, 0])", "takes 2 arguments"},
        {"plot::Line2d([0, 0], [0, 0], Extension = Infinite)", "different points"},
        {"plot::Curve2d(t, t = 0..1)", "list of two"},
        {"plot::Point2d(0, 0, Color = 3)", "Color must be"},
        {"plot::Scene2d(1)", "an object"},
        {"x, x = 0..1, Scaling = 1", "Constrained"},
        {"x, x = 0..1, ViewingBox = [0..1]", "two ranges"},
        {"x, x = 0..1, LineWidth = 0", "a length"},
        {"x, x = 0..1, File = \"a.png\"", ".svg"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Text text = text_new();
        text_format(&text, "plot(%s)", cases[i][0]);
        assert_fails(run_input, &text, cases[i][1]);
    }
}

RUN_TESTS(cmocka_unit_test(a_pole_breaks_the_graph_and_steepness_does_not),
          cmocka_unit_test(a_contour_follows_the_zeros_and_not_the_poles),
          cmocka_unit_test(ticks_are_round_and_distinct), cmocka_unit_test(svg_labels_are_escaped),
          cmocka_unit_test(latex_labels_are_text),
          cmocka_unit_test(a_parametric_curve_is_whole_and_breaks_at_a_pole),
          cmocka_unit_test(equal_scales_are_equal_and_lose_nothing),
          cmocka_unit_test(lines_reach_the_frame_and_dashes_cover_half),
          cmocka_unit_test(attributes_reach_the_figure),
          cmocka_unit_test(the_name_of_a_range_is_its_own_and_is_no_integer),
          cmocka_unit_test(bad_input_is_named))
