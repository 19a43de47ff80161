// The floor of every speed target: parsing the files into pugixml's tree, and nothing else.
#include <pugixml.hpp>

#include <cstdlib>
#include <vector>

int main(int argc, char* argv[])
{
    std::vector<pugi::xml_document> documents(static_cast<std::size_t>(argc));
    for (int i = 1; i < argc; ++i)
        if (!documents[static_cast<std::size_t>(i)].load_file(argv[i]))
            return EXIT_FAILURE;
    return EXIT_SUCCESS;
}
