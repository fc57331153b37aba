// Matrices and polynomials from and to GAP. A compressed row moves as a whole, in the library's
// packed encoding: over GF(2) by memcpy, and otherwise through a table of bytes.

#include <string.h>

#include "job.h"

// Rows move through a buffer of about this many bytes.
enum { BUFFER_BYTES = 1 << 18 };

// The number by which GAP's kernel knows GF(2).
enum { GF2 = 1 };

typedef struct {
    gfmat_encoding encoding;
    size_t cols, row_bytes, rows;
    uint8_t *bytes;
} RowBuffer;

static RowBuffer new_buffer(Job *job, size_t rows, size_t cols)
{
    uint64_t q = job->field->q;
    RowBuffer buffer = { .cols = cols };
    buffer.encoding = q <= 256     ? GFMAT_ENCODING_PACKED
                     : q <= 65536 ? GFMAT_ENCODING_U16
                                  : GFMAT_ENCODING_U64;
    const gfmat_field *field = job->field->handle;
    check(job, gfmat_encoding_row_bytes(buffer.encoding, field, cols, &buffer.row_bytes));
    size_t fitting = BUFFER_BYTES / (buffer.row_bytes + 1) + 1;
    buffer.rows = fitting < rows ? fitting : rows;
    buffer.bytes = scratch(job, buffer.rows, buffer.row_bytes);
    return buffer;
}

// The order of the field over which a row is compressed, or 0.
uint64_t compression(Obj row)
{
    return IS_GF2VEC_REP(row) ? 2 : IS_VEC8BIT_REP(row) ? FIELD_VEC8BIT(row) : 0;
}

// Entry j of a row. A compressed row is read directly, since GAP would select a method each time.
Obj entry(Obj row, uint64_t compressed, Obj info, size_t j)
{
    if (compressed == 0)
        return ELM_LIST(row, j + 1);
    if (compressed == 2)
        return NEW_FFE(GF2, CONST_BLOCKS_GF2VEC(row)[j / BIPEB] >> j % BIPEB & 1);
    unsigned per_byte = ELS_BYTE_FIELDINFO_8BIT(info), column = j;
    size_t at = 256 * (column % per_byte) + CONST_BYTES_VEC8BIT(row)[column / per_byte];
    return FFE_FELT_FIELDINFO_8BIT(info, GETELT_FIELDINFO_8BIT(info)[at]);
}

static void translate(uint8_t *to, const uint8_t *from, size_t len, const uint8_t *table)
{
    for (size_t i = 0; i < len; i++)
        to[i] = table[from[i]];
}

static void pack_row(const Field *field, const RowBuffer *buffer, Obj row, uint8_t *bytes)
{
    if (!IS_SMALL_LIST(row) || (size_t)LEN_LIST(row) != buffer->cols)
        ErrorQuit("gfmat: the rows of a matrix must be lists of one length", 0, 0);
    uint64_t q = field->q, compressed = compression(row);
    if (compressed == q) {
        if (q == 2)
            memcpy(bytes, CONST_BLOCKS_GF2VEC(row), buffer->row_bytes);
        else
            translate(bytes, CONST_BYTES_VEC8BIT(row), buffer->row_bytes, field->packed_bytes);
        return;
    }
    Obj info = compressed > 2 ? GetFieldInfo8Bit(compressed) : NULL;
    memset(bytes, 0, buffer->row_bytes);
    for (size_t j = 0, unit = 1; j < buffer->cols; j++) {
        uint64_t label = label_of(field, entry(row, compressed, info, j));
        if (q > 65536) {
            ((uint64_t *)bytes)[j] = label;
        } else if (q > 256) {
            ((uint16_t *)bytes)[j] = label;
        } else {
            *bytes += label * unit;
            unit *= q;
            if (unit * q > 256)
                unit = 1, bytes++;
        }
    }
}

static Obj unpack_row(const Field *field, const RowBuffer *buffer, const uint8_t *bytes)
{
    Obj row;
    if (field->q == 2) {
        NEW_GF2VEC(row, TYPE_LIST_GF2VEC, buffer->cols);
        memcpy(BLOCKS_GF2VEC(row), bytes, buffer->row_bytes);
    } else if (field->q <= 256) {
        row = ZeroVec8Bit(field->q, buffer->cols, 1);
        translate(BYTES_VEC8BIT(row), bytes, buffer->row_bytes, field->gap_bytes);
    } else {
        row = NEW_PLIST(T_PLIST, buffer->cols);
        for (size_t j = 0; j < buffer->cols; j++) {
            uint64_t label =
                field->q > 65536 ? ((const uint64_t *)bytes)[j] : ((const uint16_t *)bytes)[j];
            PushPlist(row, element_of(field, label));
        }
    }
    return row;
}

static void import_matrix(Job *job, Obj mat, gfmat_matrix **a)
{
    size_t rows = LEN_LIST(mat), cols = rows ? LEN_LIST(ELM_LIST(mat, 1)) : 0;
    check(job, gfmat_matrix_zeros(job->field->handle, rows, cols, a));
    RowBuffer buffer = new_buffer(job, rows, cols);
    for (size_t first = 0; first < rows; first += buffer.rows) {
        size_t count = rows - first < buffer.rows ? rows - first : buffer.rows;
        for (size_t i = 0; i < count; i++) {
            Obj row = ELM_LIST(mat, first + i + 1);
            pack_row(job->field, &buffer, row, buffer.bytes + i * buffer.row_bytes);
        }
        size_t len = count * buffer.row_bytes;
        check(job, gfmat_matrix_import_rows(*a, first, count, buffer.encoding, buffer.bytes, len));
        if (SyIsIntr())
            check(job, GFMAT_CANCELLED);
    }
}

// Fills the job's inputs.
void import_matrices(Job *job, Obj list)
{
    size_t count = LEN_LIST(list);
    job->inputs = allocate(count, sizeof(gfmat_matrix *));
    job->input_count = count;
    for (size_t i = 0; i < count; i++)
        import_matrix(job, ELM_LIST(list, i + 1), &job->inputs[i]);
}

// A mutable matrix, in the shape that the job asks for.
Obj export_matrix(Job *job, const gfmat_matrix *a)
{
    size_t rows, cols;
    check(job, gfmat_matrix_rows(a, &rows));
    check(job, gfmat_matrix_cols(a, &cols));
    RowBuffer buffer = new_buffer(job, rows, cols);
    Obj mat = NEW_PLIST(T_PLIST, rows);
    for (size_t first = 0; first < rows; first += buffer.rows) {
        size_t count = rows - first < buffer.rows ? rows - first : buffer.rows;
        size_t len = count * buffer.row_bytes;
        check(job, gfmat_matrix_export_rows(a, first, count, buffer.encoding, buffer.bytes, len));
        for (size_t i = 0; i < count; i++) {
            const uint8_t *bytes = buffer.bytes + i * buffer.row_bytes;
            Obj row = cols ? unpack_row(job->field, &buffer, bytes) : NewEmptyPlist();
            PushPlist(mat, job->shape == PLAIN && !IS_PLIST(row) ? PLAIN_LIST_COPY(row) : row);
        }
    }
    if (rows && cols && job->field->q <= 256 && job->shape == COMPRESSED)
        CALL_2ARGS(helper("Compress"), mat, INTOBJ_INT(job->field->q));
    return mat;
}

// Fills the job's polynomial.
void import_poly(Job *job, Obj coefficients)
{
    size_t len = LEN_LIST(coefficients);
    uint64_t *labels = scratch(job, len, sizeof(uint64_t));
    for (size_t i = 0; i < len; i++)
        labels[i] = label_of(job->field, ELM_LIST(coefficients, i + 1));
    gfmat_poly_free(job->poly);
    job->poly = NULL;
    check(job, gfmat_poly_new(job->field->handle, labels, len, &job->poly));
}

// The list of coefficients.
Obj export_poly(Job *job, const gfmat_poly *f)
{
    ptrdiff_t degree;
    check(job, gfmat_poly_degree(f, &degree));
    size_t len = degree + 1;
    uint64_t *labels = scratch(job, len, sizeof(uint64_t));
    check(job, gfmat_poly_coefficients(f, labels, len));
    Obj coefficients = NEW_PLIST(T_PLIST, len);
    for (size_t i = 0; i < len; i++)
        PushPlist(coefficients, element_of(job->field, labels[i]));
    return coefficients;
}
