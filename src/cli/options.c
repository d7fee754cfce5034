#include "cli/options.h"

#include <ctype.h>
#include <errno.h>
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <stdnoreturn.h>
#include <string.h>

#include "base/parallel.h"

static const char usage[] =
    "Usage: cinq [OPTION...] [FILE [ARG...]]\n"
    "Runs the script FILE, whose ARGs are the list ARGV. With no FILE, gives the prompt at a\n"
    "terminal, and otherwise runs standard input.\n"
    "\n"
    "  -e TEXT            run TEXT; may be repeated\n"
    "  -i                 go on at the prompt afterwards\n"
    "  --echo             show each input above its result\n"
    "  --plain            print each result on one line (the default, but at a terminal)\n"
    "  --pretty           print results in two dimensions\n"
    "  --tex              print results in TeX\n"
    "  --lecture [NAME]   list the lectures, or play one; NAME may be your own file\n"
    "  --handout FORMAT   write the script or lecture as a document: latex or html\n"
    "  --keep-going       go on after an error, and still exit 1\n"
    "  --no-warnings      print no warnings or hints\n"
    "  --threads N        use N threads (default: the cores allowed)\n"
    "  --seed N           seed the algorithms' random choices (default: 0)\n"
    "  --max-memory SIZE  such as 500M or 2G (default: 3/4 of the machine or container)\n"
    "  --timeout SECONDS  stop after so long, and exit 124\n"
    "  --reference        print the reference manual, in Markdown\n"
    "  --help, --version\n"
    "\n"
    "Exit status: 0 success, 1 error in the script, 2 bad usage or unreadable file,\n"
    "124 time-out, 130 interrupt. At the prompt, ? gives a tour.\n";

enum {
    ECHO = 256,
    PLAIN,
    PRETTY,
    TEX,
    LECTURE,
    HANDOUT,
    KEEP_GOING,
    NO_WARNINGS,
    THREADS,
    SEED,
    MAX_MEMORY,
    TIMEOUT,
    REFERENCE,
    VERSION
};

static const struct option long_options[] = {
    {"echo", no_argument, NULL, ECHO},
    {"plain", no_argument, NULL, PLAIN},
    {"pretty", no_argument, NULL, PRETTY},
    {"tex", no_argument, NULL, TEX},
    {"lecture", optional_argument, NULL, LECTURE},
    {"handout", required_argument, NULL, HANDOUT},
    {"keep-going", no_argument, NULL, KEEP_GOING},
    {"no-warnings", no_argument, NULL, NO_WARNINGS},
    {"threads", required_argument, NULL, THREADS},
    {"seed", required_argument, NULL, SEED},
    {"max-memory", required_argument, NULL, MAX_MEMORY},
    {"timeout", required_argument, NULL, TIMEOUT},
    {"reference", no_argument, NULL, REFERENCE},
    {"help", no_argument, NULL, 'h'},
    {"version", no_argument, NULL, VERSION},
    {NULL, 0, NULL, 0},
};

static noreturn void bad_value(const char *option, const char *wanted) {
    fprintf(stderr, "cinq: %s needs %s, not '%s'\n", option, wanted, optarg);
    exit(STATUS_USAGE);
}

static noreturn void print_and_exit(const char *text) {
    exit(fputs(text, stdout) == EOF || fflush(stdout) == EOF ? STATUS_ERROR : STATUS_SUCCESS);
}

static uint64_t whole_number(const char *option, const char *wanted, uint64_t least,
                             uint64_t most) {
    char *end = NULL;
    errno = 0;
    const uint64_t n = strtoull(optarg, &end, 10);
    if (!isdigit((unsigned char)*optarg) || *end != '\0' || errno != 0 || n < least || n > most)
        bad_value(option, wanted);
    return n;
}

static double seconds(void) {
    char *end = NULL;
    const double value = strtod(optarg, &end);
    if (*end != '\0' || !(value > 0 && value < 1e9))
        bad_value("--timeout", "a positive number of seconds");
    return value;
}

static size_t memory_size(void) {
    static const char units[] = "KMGT";
    char *end = NULL;
    double bytes = strtod(optarg, &end);
    const char *unit = *end != '\0' ? strchr(units, toupper((unsigned char)*end)) : NULL;
    if (unit != NULL) {
        bytes *= (double)(UINT64_C(1) << 10 * (unit - units + 1));
        end += 1 + (end[1] == 'i');
        end += *end == 'B';
    }
    if (*end != '\0' || !(bytes >= 1 << 20 && bytes < 1e18))
        bad_value("--max-memory", "a size of 1M or more, such as 500M or 2G");
    return (size_t)bytes;
}

static HandoutKind handout_kind(void) {
    if (strcmp(optarg, "html") == 0)
        return HANDOUT_HTML;
    if (strcmp(optarg, "latex") != 0)
        bad_value("--handout", "latex or html");
    return HANDOUT_LATEX;
}

static void take_option(Options *options, int option) {
    switch (option) {
    case 'e':
        ARRAY_PUSH(options->texts, optarg);
        break;
    case 'i':
        options->interactive = true;
        break;
    case ECHO:
        options->echo = true;
        break;
    case PLAIN:
    case PRETTY:
    case TEX:
        options->format = FORMAT_PLAIN + (option - PLAIN);
        break;
    case LECTURE:
        options->lecture = optarg != NULL ? optarg : "";
        break;
    case HANDOUT:
        options->handout = handout_kind();
        break;
    case KEEP_GOING:
        options->keep_going = true;
        break;
    case NO_WARNINGS:
        options->no_warnings = true;
        break;
    case THREADS:
        options->threads = whole_number("--threads", "a number from 1 to 256", 1, MAX_THREADS);
        break;
    case SEED:
        options->seed = whole_number("--seed", "a whole number below 2^64", 0, UINT64_MAX);
        break;
    case MAX_MEMORY:
        options->max_memory = memory_size();
        break;
    case TIMEOUT:
        options->timeout = seconds();
        break;
    case REFERENCE:
        options->reference = true;
        break;
    case 'h':
        print_and_exit(usage);
    case VERSION:
        print_and_exit("cinq " CINQ_VERSION "\n");
    default:
        fputs("Try 'cinq --help'.\n", stderr);
        exit(STATUS_USAGE);
    }
}

// What follows the file's name belongs to the script.
Options options_parse(int count, char **words) {
    Options options = {0};
    for (int option = 0; (option = getopt_long(count, words, "+e:ih", long_options, NULL)) != -1;) {
        if (option == LECTURE && optarg == NULL && optind < count && words[optind][0] != '-')
            optarg = words[optind++];
        take_option(&options, option);
    }
    if (optind < count)
        options.file = words[optind++];
    for (; optind < count; optind++)
        ARRAY_PUSH(options.arguments, words[optind]);
    if (options.handout != HANDOUT_NONE && options.interactive) {
        fputs("cinq: --handout cannot go on at the prompt, as -i asks\n", stderr);
        exit(STATUS_USAGE);
    }
    return options;
}
