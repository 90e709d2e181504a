// Times CGAL's exact QP solver on the problem in a folder: cgal FOLDER N.
// The folder has edges.bin (int32 pairs) and target.bin (float64); the answer goes to x.bin.
#include <CGAL/Gmpzf.h>
#include <CGAL/QP_functions.h>
#include <CGAL/QP_models.h>
#include <CGAL/version.h>

#include <chrono>
#include <cstdint>
#include <fstream>
#include <iostream>
#include <string>

int main(int, char** argv) {
  const std::string folder = argv[1];
  const int n = std::stoi(argv[2]);
  std::ifstream edges(folder + "/edges.bin", std::ios::binary);
  std::ifstream targets(folder + "/target.bin", std::ios::binary);

  // Minimise x'x - 2a'x. The last column's equation follows from the others.
  CGAL::Quadratic_program<double> program(CGAL::EQUAL, true, 0, false, 0);
  for (int v = 0; v < 2 * n - 1; v++) program.set_b(v, 1);
  std::int32_t ends[2];
  double target;
  for (int e = 0; targets.read(reinterpret_cast<char*>(&target), sizeof target); e++) {
    edges.read(reinterpret_cast<char*>(ends), sizeof ends);
    program.set_a(e, ends[0], 1);
    if (ends[1] < n - 1) program.set_a(e, n + ends[1], 1);
    program.set_d(e, e, 2);
    program.set_c(e, -2 * target);
  }

  const auto start = std::chrono::steady_clock::now();
  const auto solution = CGAL::solve_nonnegative_quadratic_program(program, CGAL::Gmpzf());
  const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;

  std::ofstream answer(folder + "/x.bin", std::ios::binary);
  for (auto x = solution.variable_values_begin(); x != solution.variable_values_end(); ++x) {
    const double value = CGAL::to_double(*x);
    answer.write(reinterpret_cast<const char*>(&value), sizeof value);
  }
  std::cout << "{\"times\": [" << time.count() << "], \"settings\": \"" << CGAL_VERSION_STR
            << ", Gmpzf\"}\n";
}
