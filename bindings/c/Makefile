# Builds and installs the C library; docs/c.md has the details.

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
CARGO ?= cargo
PROFILE ?= release

ROOT := ../..
VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
BUILT := $(or $(CARGO_TARGET_DIR),$(ROOT)/target)/$(PROFILE:dev=debug)
CBINDGEN := cbindgen --quiet --config cbindgen.toml src/lib.rs

ifeq ($(shell uname),Darwin)
SHARED := dylib
SONAME := libgfmat.0.dylib
SYSTEM_LIBS := -liconv -lm
else
SHARED := so
SONAME := libgfmat.so.0
SYSTEM_LIBS := -lpthread -ldl -lm
endif

CMAKE_FILES := gfmat-config.cmake gfmat-config-version.cmake
FILL = sed -e 's|@LIBDIR@|$(LIBDIR)|' -e 's|@INCLUDEDIR@|$(INCLUDEDIR)|' -e 's|@VERSION@|$(VERSION)|' \
    -e 's|@SYSTEM_LIBS@|$(SYSTEM_LIBS)|' -e 's|@SONAME@|$(SONAME)|'

.PHONY: all install uninstall header check-header

all:
	$(CARGO) build --locked --profile $(PROFILE) $(CARGO_FLAGS)

# Under sudo there is often no cargo, so this builds only what is missing.
install: $(if $(wildcard $(BUILT)/libgfmat_c.a),,all)
	install -d "$(DESTDIR)$(INCLUDEDIR)" "$(DESTDIR)$(LIBDIR)/pkgconfig"
	install -m 644 $(ROOT)/include/gfmat.h "$(DESTDIR)$(INCLUDEDIR)"
	install -m 644 "$(BUILT)/libgfmat_c.a" "$(DESTDIR)$(LIBDIR)/libgfmat.a"
	install -m 755 "$(BUILT)/libgfmat_c.$(SHARED)" "$(DESTDIR)$(LIBDIR)/$(SONAME)"
	ln -sf $(SONAME) "$(DESTDIR)$(LIBDIR)/libgfmat.$(SHARED)"
	$(FILL) gfmat.pc.in >"$(DESTDIR)$(LIBDIR)/pkgconfig/gfmat.pc"
	install -d "$(DESTDIR)$(LIBDIR)/cmake/gfmat"
	for name in $(CMAKE_FILES); do \
	    $(FILL) cmake/$$name.in >"$(DESTDIR)$(LIBDIR)/cmake/gfmat/$$name"; done

uninstall:
	rm -f "$(DESTDIR)$(INCLUDEDIR)/gfmat.h"
	for name in libgfmat.a $(SONAME) libgfmat.$(SHARED) pkgconfig/gfmat.pc \
	    $(CMAKE_FILES:%=cmake/gfmat/%); do \
	    rm -f "$(DESTDIR)$(LIBDIR)/$$name"; done

header:
	$(CBINDGEN) --output $(ROOT)/include/gfmat.h

check-header:
	$(CBINDGEN) | diff -u $(ROOT)/include/gfmat.h -
