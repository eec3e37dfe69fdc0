# `make install PREFIX=...` installs the libraries, the headers and the program. It needs CMake.
PREFIX ?= /usr/local
BUILD ?= build

.PHONY: all install
all:
	cmake -S . -B "$(BUILD)" -DCMAKE_INSTALL_PREFIX="$(abspath $(PREFIX))" $(CMAKE_FLAGS)
	cmake --build "$(BUILD)"

install: all
	cmake --install "$(BUILD)"
