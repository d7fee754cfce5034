// The prompt, through a real pseudo-terminal.
#include "support/check.h"

#include <poll.h>
#include <pty.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

#include "base/file.h"
#include "base/scratch.h"
#include "base/text.h"

enum { PATIENCE_MS = 30000 };

typedef struct {
    int terminal;
    pid_t child;
    Text screen; // All that it has written.
    size_t seen;
} Session;

// Waits for the text to appear after what was last expected.
static void expect(Session *s, const char *text) {
    while (strstr(s->screen.chars + s->seen, text) == NULL) {
        char bytes[4096];
        struct pollfd ready = {.fd = s->terminal, .events = POLLIN};
        const ssize_t count =
            poll(&ready, 1, PATIENCE_MS) > 0 ? read(s->terminal, bytes, sizeof bytes) : 0;
        if (count <= 0)
            assert_string_equal(s->screen.chars + s->seen, text);
        text_add_bytes(&s->screen, bytes, (size_t)count);
    }
    s->seen = (size_t)(strstr(s->screen.chars + s->seen, text) - s->screen.chars) + strlen(text);
}

static void type(const Session *s, const char *keys) {
    assert_int_equal(write(s->terminal, keys, strlen(keys)), strlen(keys));
}

// Readline switches bracketed paste on when it is ready for a line.
static void expect_prompt(Session *s, const char *prompt) {
    expect(s, "\033[?2004h");
    expect(s, prompt);
}

static void ask(Session *s, const char *keys, const char *answer) {
    type(s, keys);
    expect(s, "\033[?2004l");
    expect(s, answer);
    expect_prompt(s, ">> ");
}

static Session launch(const char *terminal, const char *locale, const char *no_color,
                      const char *option) {
    Session s = {.screen = text_new()};
    s.child = forkpty(&s.terminal, NULL, NULL, &(struct winsize){.ws_row = 24, .ws_col = 40});
    if (s.child == 0) {
        const char *folder = getenv("SCRATCH"), *program = getenv("CINQ");
        if (folder != NULL && program != NULL && chdir(folder) == 0) {
            setenv("XDG_STATE_HOME", folder, 1);
            setenv("INPUTRC", "/dev/null", 1);
            setenv("TERM", terminal, 1);
            setenv("LC_ALL", locale, 1);
            setenv("NO_COLOR", no_color, 1);
            execl(program, "cinq", option, NULL);
        }
        _exit(127);
    }
    return s;
}

static Session start_with(const char *locale, const char *no_color, const char *option) {
    Session s = launch("xterm", locale, no_color, option);
    expect_prompt(&s, ">> ");
    return s;
}

static Session start(void) {
    return start_with("C", "1", NULL);
}

static void leave(Session *s, const char *keys) {
    int status = 0;
    type(s, keys);
    waitpid(s->child, &status, 0);
    close(s->terminal);
    assert_int_equal(status, 0);
}

TEST(lines_need_no_terminator_and_may_continue) {
    Session s = start();
    ask(&s, "6*7\r", "42\r\n");
    type(&s, "f := proc(n) begin\r");
    expect_prompt(&s, ".. ");
    ask(&s, "n + 1 end_proc: f(99)\r", "100\r\n");
    leave(&s, "quit\r");
}

TEST(errors_and_ctrl_c_keep_the_variables) {
    Session s = start();
    ask(&s, "a := 5: 1/0\r", "<input>:1:10: Error: division by zero");
    ask(&s, "a +* 2\r", "Error: unexpected '*'");
    type(&s, "print(6*7): while TRUE do b := 11 end\r");
    expect(&s, "42\r\n");
    expect(&s, " s] working");
    type(&s, "\003");
    expect(&s, "        \r");
    expect(&s, "Error: interrupted");
    expect_prompt(&s, ">> ");
    type(&s, "a := [");
    expect(&s, "a := [");
    ask(&s, "\003", "^C");
    ask(&s, "a*b\r", "55\r\n");
    leave(&s, "\004");
}

TEST(ctrl_c_tells_the_factors_found) {
    Session s = start();
    type(&s, "ifactor(360*1000003*nextprime(10^70)*nextprime(10^75))\r");
    expect(&s, "ECM on 146 digits");
    type(&s, "\003");
    expect(&s, "so far are 2^3*3^2*5*1000003\r\n");
    expect(&s, "Error: interrupted");
    expect_prompt(&s, ">> ");
    leave(&s, "\004");
}

TEST(output_suits_the_locale_and_the_width) {
    Session s = start();
    ask(&s, "x/(y + 1)\r", "  x\r\n-----\r\ny + 1\r\n");
    ask(&s, "[$ 1..15]\r", "[1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12,\r\n13, 14, 15]\r\n");
    ask(&s, "50\342\210\2228\r", "42\r\n");
    ask(&s, "3^20000\r",
        " (9543 digits)\r\nThe result is shortened here; print(%) shows all of it.");
    assert_null(strstr(s.screen.chars, "\033[1;"));
    leave(&s, "\004");
    s = start_with("C.UTF-8", "", NULL);
    ask(&s, "x^2/y\r", "x²\r\n──\r\ny\r\n");
    ask(&s, "1/0\r", "\033[1;31mError:");
    leave(&s, "\004");
}

TEST(tab_completes) {
    Session s = start();
    ask(&s, "pochha\t(2, 3)\r", "24\r\n");
    ask(&s, "velocity := 12: fprint(\"notebook.mu\", 77): 1\r", "1\r\n");
    ask(&s, "v:=veloc\t^2\r", "144\r\n");
    ask(&s, "genera\tT\t(x)\r", "\"x\"\r\n");
    ask(&s, "read(\"noteb\t)\r", "77\r\n");
    ask(&s, "hold(read(f, Qui\t))\r", "read(f, Quiet)\r\n");
    ask(&s, "hold(factor(f, Meth\tBerl\t))\r", "factor(f, Method = Berlekamp)\r\n");
    leave(&s, "\004");
}

TEST(help_answers) {
    Session s = start();
    ask(&s, "?\r", "??word");
    ask(&s, "?binomial\r", ">> binomial(10, 3)");
    ask(&s, "??factorial\r", "pochhammer");
    ask(&s, "binomal(4, 2)\r", "did you mean binomial?");
    ask(&s, "f = 3\r", "f := ");
    leave(&s, "\004");
}

TEST(history_is_shared_and_recalls_whole_inputs) {
    Session first = start(), second = start();
    type(&first, "[\"\\n\", 1000 +\r");
    expect_prompt(&first, ".. ");
    ask(&first, "234]\r", "1234");
    ask(&second, "9*9\r", "81");
    leave(&second, "\004");
    leave(&first, "\004");
    Session third = start();
    ask(&third, "\033[A\033[A\r", "[\"\\n\", 1234]\r\n");
    ask(&third, "\033[A\033[A\r", "81\r\n");
    leave(&third, "\004");
}

TEST(the_stored_history_of_format_1_is_recalled) {
    const char *path = formatted("%s/cinq/history", getenv("SCRATCH"));
    Session first = start();
    ask(&first, "1\r", "1");
    leave(&first, "exit\r");
    char text[256] = "";
    FILE *stored = fopen("tests/stored/history1", "r");
    assert_true(stored != NULL && fread(text, 1, sizeof text - 1, stored) > 0);
    fclose(stored);
    file_replace(path, text, strlen(text));
    Session s = start();
    ask(&s, "\033[A\r", "[\"\\\\\", 1234]\r\n");
    leave(&s, "\004");
}

// A shell resets the terminal while its job is stopped.
TEST(the_prompt_works_after_a_stop) {
    Session s = start();
    type(&s, "6*");
    expect(&s, "6*");
    kill(s.child, SIGSTOP);
    waitpid(s.child, NULL, WUNTRACED);
    struct termios modes;
    tcgetattr(s.terminal, &modes);
    modes.c_lflag |= ICANON | ECHO;
    tcsetattr(s.terminal, TCSANOW, &modes);
    kill(s.child, SIGCONT);
    expect_prompt(&s, ">> 6*");
    type(&s, "\032");
    expect_prompt(&s, ">> 6*"); // Without a shell above it, the stop itself is ignored.
    ask(&s, "\0017*\0057\r", "294\r\n");
    leave(&s, "\004");
}

TEST(a_dumb_terminal_gets_no_escape_codes) {
    Session s = launch("dumb", "C", "", NULL);
    expect(&s, ">> ");
    type(&s, "1/0\rclear\rwhile TRUE do end\r");
    expect(&s, " s] working");
    type(&s, "\003");
    expect(&s, "interrupted");
    expect(&s, ">> ");
    assert_null(strchr(s.screen.chars, '\033'));
    leave(&s, "\004");
}

TEST(several_lines_can_be_pasted) {
    Session s = start();
    ask(&s, "\033[200~a := 2\nb := a*50\n-b\033[201~\r", "2\r\n100\r\n-100\r\n");
    ask(&s, "\033[200~c := 1\n\t+ 20:\n2*c;\n\033[201~\r", "42\r\n");
    ask(&s, "\033[200~>> 5!;\n\n      120\n\n>> %/2\n\n      60\033[201~\r", "120\r\n60\r\n");
    leave(&s, "\004");
}

TEST(a_lecture_waits_and_lets_the_reader_try) {
    Session s = start_with("C", "1", "--lecture=castiel");
    assert_null(strstr(s.screen.chars, "1.1"));
    ask(&s, "X := 6*7\r", "42");
    ask(&s, "mine := 5: 1/0\r", "Error");
    ask(&s, "\r", "takes back the name X");
    ask(&s, "\r", "Exercise 1");
    ask(&s, "\r", "3*X - 4, 9");
    ask(&s, "mine^3\r", "125");
    leave(&s, "quit\r");
}

static Session start_lecture(const char *text) {
    file_replace(formatted("%s/own.mu", getenv("SCRATCH")), text, strlen(text));
    return start_with("C", "1", "--lecture=own.mu");
}

TEST(a_step_plays_the_same_however_it_is_reached) {
    Session s = start_lecture("// Title\n\n// # Start\na := 100;\n\n// # Middle\n"
                              "a := a + 11; print(Unquoted, \"sk\".\"ipped\"):\n\n"
                              "// # The end\na := 2*a;\n\n% + 1;");
    ask(&s, "contents\r", "  1. Start\r\n  2. Middle\r\n  3. The end\r\n");
    ask(&s, "goto 3\r", "222");
    assert_null(strstr(s.screen.chars, "skipped"));
    ask(&s, "toc\r", "* 3. The end");
    ask(&s, "mine := 7\r", "7");
    ask(&s, "repeat\r", "222");
    ask(&s, "back\r", "111");
    ask(&s, "goto 9\r", "goto takes");
    ask(&s, "hint\r", "no exercise");
    ask(&s, "goto END\r", "222");
    ask(&s, "mine^3\r", "343");
    ask(&s, "next\r", "223");
    leave(&s, "\r");
}

TEST(ctrl_c_ends_a_jump) {
    Session s = start_lecture("1;\n\n// # A\nwhile TRUE do end;\n\n// # B\n2;\n\n// # C\n3;");
    type(&s, "goto C\r");
    expect(&s, " s] working");
    type(&s, "\003");
    expect(&s, "interrupted");
    expect_prompt(&s, ">> ");
    ask(&s, "toc\r", "* 1. A");
    leave(&s, "quit\r");
}

TEST(an_exercise_has_a_hint_and_a_solution) {
    Session s = start_lecture("c := 6:\n// Exercise: Which?\n// Answer: 7*c\n// Hint: Even.\n"
                              "// Solution: Six\n// sevens.\n");
    assert_non_null(strstr(s.screen.chars, "answer>> "));
    assert_null(strstr(s.screen.chars, "Even"));
    ask(&s, "c := 1\r", "1\r\n");
    assert_null(strstr(s.screen.chars, "not the answer"));
    ask(&s, "7\r", "not the answer");
    ask(&s, "1/0\r", "Error");
    ask(&s, "hint\r", "Even.");
    ask(&s, "solution\r", "Six\r\nsevens.\r\nThe answer is\r\n42");
    ask(&s, "84/2\r", "Right");
    leave(&s, "\r");
}

TEST(answers_are_checked_by_value) {
    static const struct {
        const char *expected, *right, *wrong[4];
    } cases[] = {
        {"x^2 - 1", "factor(x^2 - 1)", {"x^2 + 1", "[x^2 - 1]", "\"x\"", "null()"}},
        {"1/3", "2/6", {"0.333", "0.3333333333", "1/3 + 10^(-80)", "infinity"}},
        {"1/2", "0.5", {"0.5000001", "TRUE", "poly(1/2, [x], IntMod(7))"}},
        {"10^30", "1e30", {"10^30 + 1"}},
        {"x", "x*(sin(x)^2 + cos(x)^2)", {"sqrt(x^2)", "abs(x)", "y"}},
        {"(n + 1)!", "n!*n + n!", {"n!"}},
        {"{1, sqrt(2) + 1}", "{1/(sqrt(2) - 1), 1}", {"{1}", "{1, 2, sqrt(2) + 1}"}},
        {"[1, 2*x + 2]", "[1, (2*x^2 - 2)/(x - 1)]", {"[2*x + 2, 1]", "[1]", "1, 2*x + 2"}},
        {"y = x*(x + 1)", "x^2 + x = y", {"y = x", "0 = 0"}},
        {"matrix([[x*(x + 1)]])", "matrix([[x^2 + x]])", {"x^2 + x", "matrix([[x]])"}},
        {"x < 2*y*(y + 1)", "x < 2*y^2 + 2*y", {"x <= 2*y^2 + 2*y", "x < y", "x"}},
        {"Dom::IntegerMod(7)(3)", "10", {"4", "x"}},
        {"series(1/(1 - x), x, 2)", "series(exp(x), x, 2)", {"1", "series(exp(x), x, 1)"}},
        {"poly(x + 2, IntMod(3))", "x - 1", {"x + 1", "poly(x - 1, IntMod(5))"}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Session s = start_lecture(formatted("// Exercise: ?\n// Answer: %s", cases[i].expected));
        for (size_t j = 0; j < COUNT_OF(cases[i].wrong) && cases[i].wrong[j] != NULL; j++)
            ask(&s, formatted("%s\r", cases[i].wrong[j]), "Try");
        ask(&s, formatted("%s\r", cases[i].right), "Right");
        leave(&s, "quit\r");
    }
}

RUN_TESTS(cmocka_unit_test(the_prompt_works_after_a_stop),
          cmocka_unit_test(a_dumb_terminal_gets_no_escape_codes),
          cmocka_unit_test(the_stored_history_of_format_1_is_recalled),
          cmocka_unit_test(ctrl_c_tells_the_factors_found),
          cmocka_unit_test(a_lecture_waits_and_lets_the_reader_try),
          cmocka_unit_test(a_step_plays_the_same_however_it_is_reached),
          cmocka_unit_test(ctrl_c_ends_a_jump),
          cmocka_unit_test(an_exercise_has_a_hint_and_a_solution),
          cmocka_unit_test(answers_are_checked_by_value),
          cmocka_unit_test(lines_need_no_terminator_and_may_continue),
          cmocka_unit_test(errors_and_ctrl_c_keep_the_variables),
          cmocka_unit_test(output_suits_the_locale_and_the_width), cmocka_unit_test(tab_completes),
          cmocka_unit_test(help_answers),
          cmocka_unit_test(history_is_shared_and_recalls_whole_inputs),
          cmocka_unit_test(several_lines_can_be_pasted))
