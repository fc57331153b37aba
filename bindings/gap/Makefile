# Builds and installs the GAP package; docs/gap.md has the details.

-include config.mk
ifeq ($(wildcard $(GAPROOT)/sysinfo.gap),)
$(error run ./configure first)
endif

PKGDIR ?= $(HOME)/.gap/pkg
PROFILE ?= release

sysinfo = $(shell . "$(GAPROOT)/sysinfo.gap" && echo "$$$(1)")
EXTENSION := bin/$(call sysinfo,GAParch)/gfmat.so
GAP ?= $(call sysinfo,GAP)
SOURCES := $(wildcard src/*.c)

# The C library is linked in, so that the package needs nothing else when it runs. It comes from the
# checkout, or if the package has been taken out of that, from its installation.
ifneq ($(wildcard ../c/cbindgen.toml),)
INCLUDE := ../../include
LIBRARY := $(or $(CARGO_TARGET_DIR),../../target)/$(PROFILE:dev=debug)/libgfmat_c.a
else
INCLUDE := $(shell pkg-config --variable=includedir gfmat)
LIBRARY := $(shell pkg-config --variable=libdir gfmat)/libgfmat.a
endif

ifeq ($(shell uname),Darwin)
LINK := -liconv
else
LINK := -Wl,--gc-sections,--exclude-libs,ALL -lpthread -ldl -lm
endif

.PHONY: all install clean always

all: $(EXTENSION)

$(EXTENSION): $(SOURCES) src/job.h $(LIBRARY) config.mk
	mkdir -p $(@D)
	$(call sysinfo,GAP_CC) $(call sysinfo,GAP_CPPFLAGS) $(call sysinfo,GAP_CFLAGS) \
	    $(call sysinfo,GAC_CFLAGS) -I$(INCLUDE) $(CFLAGS) -o $@ $(SOURCES) $(LIBRARY) \
	    $(call sysinfo,GAC_LDFLAGS) $(LINK) $(LDFLAGS)

ifneq ($(wildcard ../c/cbindgen.toml),)
$(LIBRARY): always
	$(MAKE) -C ../c PROFILE=$(PROFILE)
endif

# The old extension is removed first, since a running GAP may have it mapped.
install: $(if $(wildcard $(EXTENSION)),,all)
	mkdir -p "$(DESTDIR)$(PKGDIR)/gfmat"
	rm -f "$(DESTDIR)$(PKGDIR)/gfmat/$(EXTENSION)"
	cp -R PackageInfo.g init.g read.g makedoc.g doc gap tst bin "$(DESTDIR)$(PKGDIR)/gfmat"
	cd "$(DESTDIR)$(PKGDIR)/gfmat" && $(GAP) -q -A -b --quitonbreak makedoc.g </dev/null

clean:
	rm -rf bin
