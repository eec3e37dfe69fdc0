# Builds the library and every example, into ../target/c-examples.
OUT ?= ../target/c-examples
LIBRARY := ../target/release/libmppg.a
FLAGS := -I../include -O2 -Wall -Wextra -Wpedantic -Werror
LIBS := $(LIBRARY) -lpthread -ldl -lm

.PHONY: all FORCE
all: $(addprefix $(OUT)/,$(basename $(wildcard *.c *.cpp)))

$(OUT)/%: %.c example.h $(LIBRARY) | $(OUT)
	$(CC) -std=c99 $(FLAGS) $< $(LIBS) -o $@

$(OUT)/%: %.cpp ../include/mppg.hpp $(LIBRARY) | $(OUT)
	$(CXX) -std=c++17 $(FLAGS) $< $(LIBS) -o $@

$(LIBRARY): FORCE
	cargo build --release --manifest-path ../Cargo.toml --target-dir ../target

$(OUT):
	mkdir -p $@
