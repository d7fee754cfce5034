// Curves are traced where they are, and never across a pole.
#include "support/interpreter.h"

#include "base/text.h"
#include "plot/curve.h"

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

static void run_input(void *text) {
    run_text(((Text *)text)->chars);
}

TEST(bad_input_is_named) {
    static const char *const cases[][2] = {{"x, x = 1..1", "is empty"},
                                           {"x, x = 2..1", "is empty"},
                                           {"x, x = 0..I", "real, finite"},
                                           {"x, x = 0..infinity", "real, finite"},
                                           {"ln(x), x = -2..-1", "real number"},
                                           {"a*x, x = 0..1", "a has neither"},
                                           {"x = y, x = 0..1", "two ranges"},
                                           {"[[1, x]]", "not a point"},
                                           {"[]", "nothing to draw"},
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
          cmocka_unit_test(bad_input_is_named))
