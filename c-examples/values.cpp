#include <iostream>
#include <mppg.hpp>

int main(int argc, char **argv) {
    try {
        const auto game = mppg::Game::read(argc > 1 ? argv[1] : "examples/arbiter.mppg");
        const auto solution = game.compute_values(mppg::Options().strategies());
        game.verify(solution.certificate());

        const auto values = solution.values();
        for (mppg::Vertex vertex = 0; vertex < game.vertex_count(); ++vertex)
            std::cout << vertex << ' ' << values[vertex] << '\n';
    } catch (const mppg::Error &error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}
