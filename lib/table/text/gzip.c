#include "config.h"

#include "table/text/gzip.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/array.h"

static bool read_plain(FILE *stream, char *bytes, size_t *size, fd_fault *fault)
{
    *size = fread(bytes, 1, *size, stream);
    return !ferror(stream) || fd_fault_set(fault, 0, NULL, "cannot read: %s", strerror(errno));
}

#ifdef HAVE_ZLIB
#include <zlib.h>

struct fd_inflater {
    z_stream zlib;
    bool in_member; /* `cat a.gz b.gz` gives a stream of two members */
    char packed[FD_BLOCK_SIZE];
};

static bool read_gzip(fd_bytes *source, char *bytes, size_t *size, fd_fault *fault)
{
    struct fd_inflater *inflater = source->inflater;
    z_stream *zlib = &inflater->zlib;
    zlib->next_out = (Bytef *)bytes;
    zlib->avail_out = (uInt)*size;
    while (zlib->avail_out > 0) {
        if (zlib->avail_in == 0) {
            size_t packed = sizeof inflater->packed;
            if (!read_plain(source->stream, inflater->packed, &packed, fault))
                return false;
            if (packed == 0 && !inflater->in_member)
                break;
            zlib->next_in = (Bytef *)inflater->packed;
            zlib->avail_in = (uInt)packed;
        }
        /* A tape or a tar block pads the end with zeros, which gzip passes over too. */
        if (!inflater->in_member && *zlib->next_in == 0) {
            zlib->next_in++;
            zlib->avail_in--;
            continue;
        }
        const int status = inflate(zlib, Z_NO_FLUSH);
        inflater->in_member = status != Z_STREAM_END;
        if (status == Z_STREAM_END)
            inflateReset(zlib);
        else if (status == Z_MEM_ERROR)
            return fd_fault_memory(fault);
        else if (status != Z_OK)
            return fd_fault_set(fault, 0, NULL, "the gzip data is %s",
                                status == Z_BUF_ERROR ? "cut short" : "damaged");
    }
    *size -= zlib->avail_out;
    return true;
}

/* Takes over the first `size` bytes of the stream, which have been read already. */
static bool start_gzip(fd_bytes *source, const char *bytes, size_t size, fd_fault *fault)
{
    enum { WITH_GZIP_HEADER = 16 };
    struct fd_inflater *inflater = source->inflater = calloc(1, sizeof *inflater);
    if (!inflater || inflateInit2(&inflater->zlib, MAX_WBITS + WITH_GZIP_HEADER) != Z_OK)
        return fd_fault_memory(fault);
    memcpy(inflater->packed, bytes, size);
    inflater->zlib.next_in = (Bytef *)inflater->packed;
    inflater->zlib.avail_in = (uInt)size;
    return true;
}
#endif

/* A ? in the signature stands for any byte. */
static bool starts_with(const char *bytes, size_t size, const char *signature)
{
    for (size_t i = 0; signature[i] != '\0'; i++)
        if (i == size || (signature[i] != '?' && signature[i] != bytes[i]))
            return false;
    return true;
}

static bool refuse_packed(const char *bytes, size_t size, fd_fault *fault)
{
    static const char *const formats[][2] = {
        {"\037\213", "gzip, and this build has no zlib; pipe it through gzip -dc"},
        {"\3757zXZ", "compressed with xz; pipe it through xz -dc"},
        {"BZh?1AY&SY", "compressed with bzip2; pipe it through bzip2 -dc"},
        {"\050\265\057\375", "compressed with zstd; pipe it through zstd -dc"},
        {"PK\003\004", "a zip archive, or a workbook such as xlsx; pipe an archive through "
                       "unzip -p, and save a workbook as CSV"},
        {"\320\317\021\340", "an xls workbook; save it as CSV"},
    };
    for (size_t i = 0; i < FD_COUNT(formats); i++)
        if (starts_with(bytes, size, formats[i][0]))
            return fd_fault_set(fault, 0, NULL, "this is %s", formats[i][1]);
    return true;
}

bool fd_bytes_read(fd_bytes *source, char *bytes, size_t *size, fd_fault *fault)
{
    const bool first = !source->started;
    source->started = true;
    size_t got = *size;
    if (!source->inflater && !read_plain(source->stream, bytes, &got, fault))
        return false;
#ifdef HAVE_ZLIB
    if (first && starts_with(bytes, got, "\037\213") && !start_gzip(source, bytes, got, fault))
        return false;
    if (source->inflater)
        return read_gzip(source, bytes, size, fault);
#endif
    *size = got;
    return !first || refuse_packed(bytes, got, fault);
}

void fd_bytes_close(fd_bytes *source)
{
#ifdef HAVE_ZLIB
    if (source->inflater)
        inflateEnd(&source->inflater->zlib);
#endif
    free(source->inflater);
    source->inflater = NULL;
}
