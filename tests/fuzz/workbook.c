/* Workbooks. Checksums would keep a changed archive from its XML, so an input that starts with '@'
 * is packed first: each line "@NAME" starts a file. Any other input is the workbook itself. */
#include <string.h>
#include <zlib.h>

#include "fuzz/harness.h"

static void add_number(gp_buffer *zip, size_t value, int bytes)
{
    for (int i = 0; i < bytes; i++)
        gp_buffer_add_char(zip, (char)(value >> 8 * i));
}

/* What a file's own header shares with its entry in the directory. */
static void add_description(gp_buffer *zip, size_t name_length, const char *text, size_t length)
{
    add_number(zip, 10, 8); /* the version, with no flags, packing or time */
    add_number(zip, 0x21, 2);
    add_number(zip, crc32(0, (const Bytef *)text, (uInt)length), 4);
    add_number(zip, length, 4);
    add_number(zip, length, 4);
    add_number(zip, name_length, 4);
}

static void pack(const char *at, gp_buffer *zip)
{
    gp_buffer directory = {0};
    size_t count = 0;
    for (; *at == '@'; count++) {
        const char *name = at + 1, *text = name + strcspn(name, "\n"), *end = strstr(text, "\n@");
        size_t name_length = (size_t)(text - name),
               length = end ? (size_t)(end - text) : strlen(text);
        gp_buffer_add(&directory, "PK\1\2\0\0", 6);
        add_description(&directory, name_length, text, length);
        add_number(&directory, 0, 2);
        add_number(&directory, 0, 8);
        add_number(&directory, zip->length, 4);
        gp_buffer_add(&directory, name, name_length);
        gp_buffer_add_text(zip, "PK\3\4");
        add_description(zip, name_length, text, length);
        gp_buffer_add(zip, name, name_length + length);
        at = end ? end + 1 : "";
    }
    size_t start = zip->length;
    gp_buffer_add(zip, directory.data, directory.length);
    gp_buffer_add(zip, "PK\5\6\0\0\0\0", 8);
    add_number(zip, count, 2);
    add_number(zip, count, 2);
    add_number(zip, directory.length, 4);
    add_number(zip, start, 6);
    gp_buffer_free(&directory);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    gp_buffer input = {0}, zip = {0};
    gp_buffer_add(&input, (const char *)data, size);
    if (size > 0 && *data == '@')
        pack(input.data, &zip);
    const gp_buffer *workbook = zip.length > 0 ? &zip : &input;
    fuzz_import(GP_SITE_FILE, (const uint8_t *)workbook->data, workbook->length);
    gp_buffer_free(&input);
    gp_buffer_free(&zip);
    return 0;
}
