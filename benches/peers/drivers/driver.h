// What the C++ drivers share: the input file, and the protocol described in ../driver.py.
#pragma once

#include <chrono>
#include <cstdint>
#include <cstring>
#include <fstream>
#include <functional>
#include <iostream>
#include <map>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

struct Input {
    uint64_t q;
    size_t count, rows, cols;
    std::vector<uint8_t> bytes;

    explicit Input(const std::string &path) {
        std::ifstream file(path, std::ios::binary);
        if (file >> q >> count >> rows >> cols) {
            bytes.resize(count * rows * cols * (q <= 256 ? 1 : 4));
            file.ignore().read(reinterpret_cast<char *>(bytes.data()), bytes.size());
        }
        if (!file) throw std::runtime_error("cannot read " + path);
    }

    // The label in row i and column j of matrix k.
    uint32_t at(size_t k, size_t i, size_t j) const {
        size_t place = (k * rows + i) * cols + j;
        if (q <= 256) return bytes[place];
        uint32_t label;
        std::memcpy(&label, &bytes[4 * place], 4);
        return label;
    }
};

// The answer for an n x n product.
template <class Entry> std::string digest(size_t n, Entry entry) {
    uint64_t sum = 0;
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < n; j++) sum = sum * 6364136223846793005u + uint64_t(entry(i, j));
    return std::to_string(sum);
}

struct Routine {
    std::function<void()> run;
    std::function<std::string()> answer;
};

// A peer is constructed from an Input, and fills `routines`.
struct Peer {
    std::map<std::string, Routine> routines;
    virtual ~Peer() = default;

    void add_rank(const std::string &name, std::function<size_t()> rank) {
        auto last = std::make_shared<size_t>();
        routines[name] = {[=] { *last = rank(); }, [=] { return std::to_string(*last); }};
    }
};

inline void serve(std::function<Peer *(const Input &)> load) {
    std::unique_ptr<Peer> peer;
    std::string request, argument;
    while (std::cin >> request) {
        if (request == "load") {
            std::getline(std::cin >> std::ws, argument);
            peer.reset();
            peer.reset(load(Input(argument)));
            std::cout << "ok" << std::endl;
        } else if (request == "time") {
            long count;
            std::cin >> argument >> count;
            auto &run = peer->routines.at(argument).run;
            auto start = std::chrono::steady_clock::now();
            while (count--) run();
            std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - start;
            std::cout << seconds.count() << std::endl;
        } else {
            std::cin >> argument;
            std::cout << peer->routines.at(argument).answer() << std::endl;
        }
    }
}
