# `make` builds ./cinq; `make test` and `make bench` test and measure it. docs/architecture.md
# describes the other targets.

VERSION := 0.1.0
BUILD ?= build/release
CFLAGS ?= -O2 -g
PROGRAM := $(BUILD)/cinq

WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wundef \
	-Wcast-qual -Wwrite-strings -Wformat=2 -Wno-format-nonliteral -Wno-overlength-strings -Wvla
# _FUNCTION_DEF keeps Readline from declaring its obsolete type Function.
PREPROCESS := -std=c11 -D_XOPEN_SOURCE=700 -D_DEFAULT_SOURCE -D_FUNCTION_DEF -DCINQ_VERSION='"$(VERSION)"' -Isrc \
	-I$(BUILD)/generated
# Clang would fuse products into sums on some processors, and LLL would end on other bases.
COMPILE = $(CC) $(PREPROCESS) -ffp-contract=off $(CPPFLAGS) $(WARNINGS) $(CFLAGS) -pthread -MMD -MP
LINK = $(CC) $(CFLAGS) $(LDFLAGS) -pthread
LIBS := -lmpfr -lgmp -lm

GENERATED := $(addprefix $(BUILD)/generated/,parser.tab.c scanner.yy.c stdlib.c lectures.c)
GENERATED_HEADERS := $(addprefix $(BUILD)/generated/,parser.tab.h scanner.yy.h)
CLI_OBJECTS := $(patsubst %.c,$(BUILD)/%.o,$(wildcard src/cli/*.c))
OBJECTS := $(patsubst %.c,$(BUILD)/%.o,$(filter-out src/cli/%,$(wildcard src/*/*.c))) \
	$(GENERATED:.c=.o)
LIBRARY := $(BUILD)/libcinq.a

TEST_SUPPORT := $(patsubst %.c,$(BUILD)/%.o,$(wildcard tests/support/*.c))
TESTS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/unit/*.c tests/terminal/*.c))
BENCHES := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/bench/*.c))

SANITIZE := -O1 -g -fno-omit-frame-pointer -fno-sanitize-recover=all -DCINQ_SANITIZED

.PHONY: all test check programs test-sanitized test-threads coverage fuzz bench format lint docs \
	install uninstall dist deb clean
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

LECTURES := $(patsubst %,docs/lectures/%.mu,zimmermann lecerf castiel algebre viry)
$(BUILD)/generated/lectures.c: stdlib/embed_lectures.sh $(LECTURES)
	@mkdir -p $(@D)
	sh $^ > $@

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

# The tests in C alone: ThreadSanitizer cannot follow the deep recursion of the scripts.
test-threads:
	@$(MAKE) --no-print-directory programs BUILD=build/threads CFLAGS="$(SANITIZE) -fsanitize=thread"
	@sh tests/run build/threads .c

coverage:
	@find build/coverage -name '*.gcda' -delete 2>/dev/null || true
	@$(MAKE) --no-print-directory check BUILD=build/coverage CFLAGS="-O1 --coverage"
	@sh tests/coverage build/coverage

$(BUILD)/fuzzer: $(BUILD)/tests/fuzz/interpreter.o $(LIBRARY)
	$(LINK) -fsanitize=fuzzer -o $@ $^ $(LIBS)

# Needs clang and its runtime (libclang-rt-dev). With FUZZ_RUNS, it tries so many inputs, from a seed.
FUZZ_SECONDS ?= 900
fuzz:
	@$(MAKE) --no-print-directory build/fuzz/fuzzer BUILD=build/fuzz CC=clang \
		CFLAGS="$(SANITIZE) -fsanitize=address,undefined,fuzzer-no-link"
	sh tests/fuzz/run build/fuzz/fuzzer $(FUZZ_SECONDS) $(FUZZ_RUNS)

# FAMILY=fp (or the start of any row's name) runs those rows alone; ZX=folder names the hard
# polynomials, and SEED=n draws other inputs.
bench: cinq $(BENCHES)
	@BUILD='$(BUILD)' ZX='$(ZX)' SEED='$(SEED)' sh tests/bench/run $(FAMILY)

C_FILES := $(wildcard src/*/*.[ch] tests/*/*.[ch])
PEER_FILES := $(wildcard tests/bench/peers/*.c tests/bench/peers/*.cpp)
SCRIPTS := .ci/run tests/run tests/coverage tests/bench/run tests/fuzz/run src/cli/completion.bash \
	$(wildcard stdlib/*.sh tests/*/*.sh docs/*.sh)

format:
	@clang-format -i $(C_FILES) $(PEER_FILES)

lint: $(patsubst %,build/tidy/%.ok,$(filter %.c,$(C_FILES)))
	clang-format --dry-run --Werror $(C_FILES) $(PEER_FILES)
	shellcheck -x $(SCRIPTS)

build/tidy/%.c.ok: %.c $(BUILD)/%.o .clang-tidy
	@mkdir -p $(@D)
	clang-tidy --quiet $< -- $(PREPROCESS) -Itests >$@ 2>&1 || { cat $@; false; }

docs: cinq
	./cinq --reference >docs/reference.md

PREFIX ?= /usr/local
ROOT = $(DESTDIR)$(PREFIX)
DOCS := README.md $(filter-out docs/cinq.1 docs/lectures,$(wildcard docs/* docs/lectures/*))

install: $(PROGRAM)
	install -D -m 755 $(PROGRAM) '$(ROOT)/bin/cinq'
	install -D -m 644 docs/cinq.1 '$(ROOT)/share/man/man1/cinq.1'
	install -D -m 644 src/cli/completion.bash '$(ROOT)/share/bash-completion/completions/cinq'
	@for file in $(DOCS); do install -D -m 644 $$file '$(ROOT)/share/doc/cinq/'$$file || exit; done

uninstall:
	rm -f '$(ROOT)/bin/cinq' '$(ROOT)/share/man/man1/cinq.1' \
		'$(ROOT)/share/bash-completion/completions/cinq'
	rm -rf '$(ROOT)/share/doc/cinq'

dist:
	@mkdir -p build
	tar -czf build/cinq-$(VERSION).tar.gz --sort=name --owner=0 --group=0 \
		--transform 's|^|cinq-$(VERSION)/|' .ci .clang-format .clang-tidy .gitignore \
		Makefile README.md docs grammar src stdlib tests

# dpkg-shlibdeps finds the dependencies. It insists on a debian/control, even an empty one.
# Whoever hands the package on gives their own address.
MAINTAINER ?= cinq maintainers <cinq@example.org>
deb: $(PROGRAM)
	rm -rf build/deb
	$(MAKE) --no-print-directory install DESTDIR=build/deb/root PREFIX=/usr
	strip build/deb/root/usr/bin/cinq
	gzip -9n build/deb/root/usr/share/man/man1/cinq.1
	printf '%s\n' 'cinq ($(VERSION)) unstable; urgency=medium' '' '  * Version $(VERSION).' '' \
		" -- $(MAINTAINER)  $$(date -R -r Makefile)" | gzip -9n >build/deb/root/usr/share/doc/cinq/changelog.gz
	chmod 644 build/deb/root/usr/share/doc/cinq/changelog.gz
	mkdir -m 755 build/deb/debian build/deb/root/DEBIAN
	cd build/deb && touch debian/control && depends=$$(dpkg-shlibdeps -O root/usr/bin/cinq) && \
		printf '%s\n' 'Package: cinq' 'Version: $(VERSION)' 'Section: math' 'Priority: optional' \
		"Architecture: $$(dpkg --print-architecture)" 'Maintainer: $(MAINTAINER)' \
		"Depends: $${depends#shlibs:Depends=}" "Installed-Size: $$(du -sk root/usr | cut -f 1)" \
		'Description: computer algebra in the style of MuPAD' \
		' Factors integers and polynomials, finds and proves closed forms of sums,' \
		' solves polynomial systems, and shows its steps.' >root/DEBIAN/control
	dpkg-deb --root-owner-group --build build/deb/root build

clean:
	rm -rf build cinq

-include $(wildcard $(BUILD)/*/*.d $(BUILD)/*/*/*.d)
