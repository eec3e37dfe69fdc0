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

# This one links nothing of mppg.
$(OUT)/run_machine: run_machine.c ../examples/rover.mppg $(LIBRARY) | $(OUT)
	../target/release/mppg strategy ../examples/rover.mppg --credit least -o $(OUT)/machine.h
	$(CC) -std=c99 $(FLAGS) -I$(OUT) $< -o $@

$(LIBRARY): FORCE
	cargo build --release --manifest-path ../Cargo.toml --target-dir ../target

$(OUT):
	mkdir -p $@
