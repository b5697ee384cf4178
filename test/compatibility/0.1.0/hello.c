#include <unistd.h>

int main(int argc, char **argv) {
    write(1, "hello\n", 6);
    return argc * 10.5DD + 0.5DD;
}
