# Sees to the system's packages before any other rule is read, since some look for libraries.
.PHONY: packages
INSTALL_PACKAGES ?= yes

# The groups in .make/packages.txt that each goal needs.
needs.demo := build plot
needs.bench := build plot
needs.paper := build plot paper
needs.test := build plot paper test
needs.test-aarch64 := aarch64
needs.stress := build test
needs.fuzz := build fuzz
needs.lint := build paper test lint
needs.abi := build abi
needs.deb := build paper deb
needs.packages := build plot paper test
NEEDS := $(sort $(foreach goal,$(GOALS),$(needs.$(goal))))

DRY_RUN := $(findstring n,$(filter-out --%,$(firstword -$(MAKEFLAGS))))
packages = CC='$(CC)' CXX='$(CXX)' CPPFLAGS='$(CPPFLAGS)' sh .make/packages.sh $(1)
require = $(if $(shell $(call packages,$(1)) >&2 || echo failed),$(error Packages are missing or too old))

ifeq ($(DRY_RUN),)
ifneq ($(NEEDS),)
$(call require,$(if $(filter yes 1,$(INSTALL_PACKAGES)),install,check) $(NEEDS))
endif
ifneq ($(filter all install,$(GOALS)),)
$(call require,check build)
PAPER_LACKS := $(shell $(call packages,list paper))
ifneq ($(PAPER_LACKS),)
$(info Building without the benchmarks of `chronon paper`, which need: $(PAPER_LACKS))
$(info `make packages` installs them.)
endif
endif
endif

packages:
	@echo 'All packages are there.'
