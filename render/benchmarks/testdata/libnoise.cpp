// libnoise SIDE OUT.png writes six octaves of libnoise's Perlin noise to a grey PNG.
#include <algorithm>
#include <cstdlib>
#include <libnoise/noise.h>
#include <png.h>
#include <vector>

int main(int argc, char **argv) {
    if (argc != 3) return 2;
    int side = std::atoi(argv[1]);
    noise::module::Perlin perlin;
    perlin.SetOctaveCount(6);
    perlin.SetFrequency(8.0 / side);
    std::vector<unsigned char> pixels(size_t(side) * side);
    for (size_t i = 0; i < pixels.size(); i++) {
        pixels[i] = std::clamp(128 + 64 * perlin.GetValue(i % side, i / side, 0.5), 0.0, 255.0);
    }
    png_image image = {};
    image.version = PNG_IMAGE_VERSION;
    image.width = image.height = side;
    image.format = PNG_FORMAT_GRAY;
    return !png_image_write_to_file(&image, argv[2], 0, pixels.data(), 0, nullptr);
}
