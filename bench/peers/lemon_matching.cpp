// Prints the size of LEMON's maximum matching in a PACE graph, and the seconds without reading.

#include <lemon/matching.h>
#include <lemon/smart_graph.h>

#include <chrono>
#include <fstream>
#include <iostream>
#include <string>

int main(int count, char** arguments) {
    std::ifstream file(count == 2 ? arguments[1] : "");
    std::string word;
    int vertices, edges;
    if (!(file >> word >> word >> vertices >> edges)) {
        std::cerr << "usage: lemon_matching GRAPH, which starts with `p td VERTICES EDGES`\n";
        return 2;
    }
    lemon::SmartGraph graph;
    for (int vertex = 0; vertex < vertices; ++vertex) graph.addNode();
    for (int u, v; file >> u >> v;) graph.addEdge(graph.nodeFromId(u - 1), graph.nodeFromId(v - 1));

    const auto start = std::chrono::steady_clock::now();
    lemon::MaxMatching<lemon::SmartGraph> matching(graph);
    matching.run();
    const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - start;
    std::cout << matching.matchingSize() << ' ' << seconds.count() << '\n';
}
