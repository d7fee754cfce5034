# `make` builds ./cinq; `make test` and `make bench` test and measure it. docs/architecture.md
# describes the other targets.

VERSION := 0.1.0
BUILD ?= build/release
CFLAGS ?= -O2 -g
PROGRAM := $(BUILD)/cinq

WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wundef \
	-Wcast-qual -Wwrite-strings -Wformat=2 -Wno-format-nonliteral -Wno-overlength-strings -Wvla
PREPROCESS := -std=c11 -D_GNU_SOURCE -DCINQ_VERSION='"$(VERSION)"' -Isrc -I$(BUILD)/generated
COMPILE = $(CC) $(PREPROCESS) $(CPPFLAGS) $(WARNINGS) $(CFLAGS) -pthread -MMD -MP
LINK = $(CC) $(CFLAGS) $(LDFLAGS) -pthread
LIBS := -lmpfr -lgmp -lm

GENERATED := $(addprefix $(BUILD)/generated/,parser.tab.c scanner.yy.c stdlib.c)
GENERATED_HEADERS := $(addprefix $(BUILD)/generated/,parser.tab.h scanner.yy.h)
CLI_OBJECTS := $(patsubst %.c,$(BUILD)/%.o,$(wildcard src/cli/*.c))
OBJECTS := $(patsubst %.c,$(BUILD)/%.o,$(filter-out src/cli/%,$(wildcard src/*/*.c))) \
	$(GENERATED:.c=.o)
LIBRARY := $(BUILD)/libcinq.a

TEST_SUPPORT := $(patsubst %.c,$(BUILD)/%.o,$(wildcard tests/support/*.c))
TESTS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/unit/*.c tests/terminal/*.c))
BENCHES := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/bench/*.c))

SANITIZE := -O1 -g -fno-omit-frame-pointer -fno-sanitize-recover=all -DCINQ_SANITIZED

.PHONY: all test check programs test-sanitized test-threads fuzz bench format lint docs clean
.DELETE_ON_ERROR:
.SECONDARY:

all: cinq

cinq: $(PROGRAM)
	cp -f $< $@

$(PROGRAM): $(CLI_OBJECTS) $(LIBRARY)
	$(LINK) -o $@ $^ -lreadline $(LIBS)

$(LIBRARY): $(OBJECTS) $(wildcard src/*/.)
	@rm -f $@
	@$(AR) qcs $@ $(OBJECTS)

$(BUILD)/%.o: %.c | $(GENERATED_HEADERS)
	@mkdir -p $(@D)
	$(COMPILE) $(if $(filter tests/%,$<),-Itests) -c -o $@ $<

$(BUILD)/generated/%.o: $(BUILD)/generated/%.c | $(GENERATED_HEADERS)
	$(COMPILE) -c -o $@ $<

$(BUILD)/generated/%.tab.c $(BUILD)/generated/%.tab.h: grammar/%.y
	@mkdir -p $(@D)
	bison -Wall -Werror -d -o $(BUILD)/generated/$*.tab.c $<

$(BUILD)/generated/%.yy.c $(BUILD)/generated/%.yy.h: grammar/%.l
	@mkdir -p $(@D)
	flex --header-file=$(BUILD)/generated/$*.yy.h -o $(BUILD)/generated/$*.yy.c $<

$(BUILD)/generated/stdlib.c: stdlib/embed.sh $(wildcard stdlib/*.mu) stdlib/.
	@mkdir -p $(@D)
	sh stdlib/embed.sh $(sort $(wildcard stdlib/*.mu)) > $@

$(TESTS): %: %.o $(TEST_SUPPORT) $(LIBRARY)
	$(LINK) -o $@ $^ -lcmocka $(LIBS)

$(BENCHES): %: %.o $(LIBRARY)
	$(LINK) -o $@ $^ $(LIBS)

programs: $(PROGRAM) $(TESTS) $(BENCHES)

# ONLY=word runs the tests whose file name contains the word.
check: $(PROGRAM) $(if $(ONLY),$(foreach t,$(TESTS),$(if $(findstring $(ONLY),$(notdir $t)),$t)),$(TESTS))
	@sh tests/run $(BUILD) $(ONLY)

test: cinq check

test-sanitized:
	@$(MAKE) --no-print-directory check BUILD=build/sanitized \
		CFLAGS="$(SANITIZE) -fsanitize=address,undefined"

test-threads:
	@$(MAKE) --no-print-directory check BUILD=build/threads CFLAGS="$(SANITIZE) -fsanitize=thread"

$(BUILD)/fuzzer: $(BUILD)/tests/fuzz/interpreter.o $(LIBRARY)
	$(LINK) -fsanitize=fuzzer -o $@ $^ $(LIBS)

# Needs clang and its runtime (libclang-rt-dev).
FUZZ_SECONDS ?= 900
fuzz:
	@$(MAKE) --no-print-directory build/fuzz/fuzzer BUILD=build/fuzz CC=clang \
		CFLAGS="$(SANITIZE) -fsanitize=address,undefined,fuzzer-no-link"
	sh tests/fuzz/run build/fuzz/fuzzer $(FUZZ_SECONDS)

# FAMILY=fp (or the start of any row's name) runs those rows alone; ZX=folder names the hard
# polynomials, and SEED=n draws other inputs.
bench: cinq $(BENCHES)
	@BUILD='$(BUILD)' ZX='$(ZX)' SEED='$(SEED)' sh tests/bench/run $(FAMILY)

C_FILES := $(wildcard src/*/*.[ch] tests/*/*.[ch])
PEER_FILES := $(wildcard tests/bench/peers/*.c tests/bench/peers/*.cpp)
SCRIPTS := .ci/run tests/run tests/bench/run tests/fuzz/run $(wildcard stdlib/*.sh tests/*/*.sh docs/*.sh)

format:
	clang-format -i $(C_FILES) $(PEER_FILES)

lint: $(patsubst %,build/tidy/%.ok,$(filter %.c,$(C_FILES)))
	clang-format --dry-run --Werror $(C_FILES) $(PEER_FILES)
	shellcheck -x $(SCRIPTS)

build/tidy/%.c.ok: %.c $(BUILD)/%.o .clang-tidy
	@mkdir -p $(@D)
	clang-tidy --quiet $< -- $(PREPROCESS) -Itests >$@ 2>&1 || { cat $@; false; }

docs: cinq
	./cinq --reference >docs/reference.md

clean:
	rm -rf build cinq

-include $(wildcard $(BUILD)/*/*.d $(BUILD)/*/*/*.d)
