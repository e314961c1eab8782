/* Verifies a certificate; docs/certificates.md describes each field.
 *
 * With n variables, a vector has n + 1 rational entries. A point x is (1, x). A row is its slack:
 * a x <= b and a x = b are (b, -a), and a x >= b is (-b, a). So a point meets an inequality when
 * their dot product is not negative. "Integer point" means a point that meets the program's rows
 * and is integral in its integer variables; P is the convex hull of these. */
#include "certificate.h"
#include "checker.h"

#include <gmp.h>
#include <setjmp.h>
#include <stdlib.h>
#include <string.h>

typedef enum {
    AS_WRITTEN,
    AS_EQUATION,
    AS_FAILING /* the slack is an integer and is negative: -slack - 1 >= 0 */
} reading;

typedef struct {
    json_t *row;
    reading how;
} premise;

typedef struct {
    json_t *root, *variables, *rows;
    json_t *positions; /* for each name, its entry in a vector */
    size_t length;     /* n + 1 */
    premise *premises; /* the program's rows, then what is assumed at this place in a proof */
    size_t premise_count;
    mpq_t *point, *goal, *sum;
    mpq_t **basis; /* independent vectors: basis[j] is NULL, or is 1 at j and 0 before j */
    mpq_t number, factor, value;
    fl_check_outcome outcome;
    jmp_buf rejection;
} checker;

static void require(checker *c, bool condition, const char *reason) {
    if (!condition) {
        c->outcome.reason = reason;
        longjmp(c->rejection, 1);
    }
}

/* ---- Reading ---- */

static json_t *field(checker *c, const char *key, json_type type) {
    json_t *value = json_object_get(c->root, key);
    c->outcome.part = key;
    require(c, value != NULL && json_typeof(value) == type, "it is missing, or of the wrong type");
    return value;
}

static bool says(const json_t *value, const char *text) {
    return json_is_string(value) && strcmp(json_string_value(value), text) == 0;
}

static bool has_relation(const json_t *row, const char *symbol) {
    return says(json_object_get(row, "relation"), symbol);
}

/* "-12" or "7/2", and none of the other spellings that GMP would take. */
static void read_number(checker *c, mpq_t number, const json_t *value) {
    require(c, json_is_string(value), "a number is missing, or is not a string");
    require(c, json_string_length(value) <= FL_CHECK_MAX_DIGITS, "a number is too long");
    const char *text = json_string_value(value);
    const char *digits = text + (text[0] == '-');
    const char *end = digits + strspn(digits, "0123456789");
    if (end > digits && end[0] == '/' && end[1] >= '1' && end[1] <= '9') {
        end += 1 + strspn(end + 1, "0123456789");
    }
    require(c, end > digits && *end == '\0' && mpq_set_str(number, text, 10) == 0,
            "a number is malformed, or its denominator is zero");
    mpq_canonicalize(number);
}

static size_t position_of(checker *c, const char *name) {
    const json_t *position = json_object_get(c->positions, name);
    require(c, position != NULL, "a variable is not declared");
    return (size_t)json_integer_value(position);
}

static bool is_integer_variable(const checker *c, size_t position) {
    return json_is_true(json_object_get(json_array_get(c->variables, position - 1), "integer"));
}

static bool is_integer(const mpq_t number) {
    return mpz_cmp_ui(mpq_denref(number), 1) == 0;
}

/* ---- Vectors ---- */

static void *allocate(checker *c, size_t count, size_t size) {
    void *block = calloc(count, size);
    require(c, block != NULL, "there is not enough memory to check it");
    return block;
}

static mpq_t *new_vector(checker *c) {
    mpq_t *vector = allocate(c, c->length, sizeof(mpq_t));
    for (size_t j = 0; j < c->length; j++) {
        mpq_init(vector[j]);
    }
    return vector;
}

static void free_vector(const checker *c, mpq_t *vector) {
    for (size_t j = 0; vector != NULL && j < c->length; j++) {
        mpq_clear(vector[j]);
    }
    free(vector);
}

static void set_zero(const checker *c, mpq_t *vector) {
    for (size_t j = 0; j < c->length; j++) {
        mpq_set_ui(vector[j], 0, 1);
    }
}

/* vector += factor * slack. With a point, vector[0] += factor * (the slack there) instead. */
static void add_row(checker *c, mpq_t *vector, json_t *row, const mpq_t factor, mpq_t *point) {
    json_t *terms = json_object_get(row, "terms");
    const bool is_turned = has_relation(row, ">=");
    require(c, json_is_object(terms), "a row has no terms");
    require(c, is_turned || has_relation(row, "<=") || has_relation(row, "="),
            "a row has no relation");
    read_number(c, c->number, json_object_get(row, "bound"));
    mpq_mul(c->number, c->number, factor);
    (is_turned ? mpq_sub : mpq_add)(vector[0], vector[0], c->number);
    const char *name = NULL;
    json_t *coefficient = NULL;
    json_object_foreach(terms, name, coefficient) {
        size_t j = position_of(c, name);
        read_number(c, c->number, coefficient);
        mpq_mul(c->number, c->number, factor);
        if (point != NULL) {
            mpq_mul(c->number, c->number, point[j]);
            j = 0;
        }
        (is_turned ? mpq_add : mpq_sub)(vector[j], vector[j], c->number);
    }
}

static void load_row(checker *c, mpq_t *vector, json_t *row, long sign) {
    set_zero(c, vector);
    mpq_set_si(c->factor, sign, 1);
    add_row(c, vector, row, c->factor, NULL);
}

/* Is c->sum outside the span of the basis? If so it joins it. Gaussian elimination. */
static bool extend_basis(checker *c) {
    for (size_t j = 0; j < c->length; j++) {
        if (mpq_sgn(c->sum[j]) == 0) {
            continue;
        }
        mpq_set(c->factor, c->sum[j]);
        if (c->basis[j] == NULL) {
            c->basis[j] = new_vector(c);
            for (size_t k = j; k < c->length; k++) {
                mpq_div(c->basis[j][k], c->sum[k], c->factor);
            }
            return true;
        }
        for (size_t k = j; k < c->length; k++) {
            if (mpq_sgn(c->basis[j][k]) != 0) {
                mpq_mul(c->number, c->factor, c->basis[j][k]);
                mpq_sub(c->sum[k], c->sum[k], c->number);
            }
        }
    }
    return false;
}

static bool extend_basis_by_row(checker *c, json_t *row) {
    load_row(c, c->sum, row, 1);
    return extend_basis(c);
}

static void empty_basis(checker *c) {
    for (size_t j = 0; c->basis != NULL && j < c->length; j++) {
        free_vector(c, c->basis[j]);
        c->basis[j] = NULL;
    }
}

/* ---- Points ---- */

static int slack_sign(checker *c, json_t *row) {
    mpq_set_ui(c->value, 0, 1);
    mpq_set_ui(c->factor, 1, 1);
    add_row(c, &c->value, row, c->factor, c->point);
    return mpq_sgn(c->value);
}

static bool meets(checker *c, json_t *row) {
    const int sign = slack_sign(c, row);
    return has_relation(row, "=") ? sign == 0 : sign >= 0;
}

/* Loads c->point, which must meet the program's rows. Is it an integer point? */
static bool load_point(checker *c, json_t *coordinates) {
    require(c, json_is_object(coordinates), "a point is not an object");
    set_zero(c, c->point);
    mpq_set_ui(c->point[0], 1, 1);
    bool is_integral = true;
    const char *name = NULL;
    json_t *coordinate = NULL;
    json_object_foreach(coordinates, name, coordinate) {
        const size_t j = position_of(c, name);
        read_number(c, c->point[j], coordinate);
        is_integral = is_integral && (is_integer(c->point[j]) || !is_integer_variable(c, j));
    }
    for (size_t i = 0; i < json_array_size(c->rows); i++) {
        require(c, meets(c, json_array_get(c->rows, i)), "a point violates a row of the program");
    }
    return is_integral;
}

/* Integer points, each independent of all before it, and tight for `row` unless that is NULL. */
static size_t count_points(checker *c, const char *key, json_t *row) {
    const json_t *points = field(c, key, JSON_ARRAY);
    for (size_t i = 0; i < json_array_size(points); i++) {
        require(c, load_point(c, json_array_get(points, i)), "a point is not integral");
        require(c, row == NULL || slack_sign(c, row) == 0, "a point is not tight");
        for (size_t j = 0; j < c->length; j++) {
            mpq_set(c->sum[j], c->point[j]);
        }
        require(c, extend_basis(c), "the points are affinely dependent");
    }
    return json_array_size(points);
}

/* ---- Proofs that c->goal is not negative at any integer point that meets the premises ---- */

/* The combination of premises is not negative wherever they hold. Either it is a negative constant,
 * so that they hold nowhere, or it is the goal less a constant that is not negative. */
static void verify_leaf(checker *c, const json_t *multipliers) {
    require(c, json_is_array(multipliers), "a branch of a proof is missing");
    set_zero(c, c->sum);
    for (size_t k = 0; k < json_array_size(multipliers); k++) {
        const json_t *pair = json_array_get(multipliers, k);
        const json_t *index = json_array_get(pair, 0);
        require(c,
                json_is_integer(index) && json_integer_value(index) >= 0 &&
                    json_integer_value(index) < (json_int_t)c->premise_count,
                "a multiplier belongs to no row");
        const premise used = c->premises[json_integer_value(index)];
        read_number(c, c->factor, json_array_get(pair, 1));
        require(c, mpq_sgn(c->factor) >= 0 || used.how == AS_EQUATION,
                "the multiplier of an inequality is negative");
        if (used.how == AS_FAILING) {
            mpq_neg(c->factor, c->factor);
            mpq_add(c->sum[0], c->sum[0], c->factor);
        }
        add_row(c, c->sum, used.row, c->factor, NULL);
    }
    bool is_absurd = mpq_sgn(c->sum[0]) < 0;
    bool gives_goal = mpq_cmp(c->sum[0], c->goal[0]) <= 0;
    for (size_t j = 1; j < c->length; j++) {
        is_absurd = is_absurd && mpq_sgn(c->sum[j]) == 0;
        gives_goal = gives_goal && mpq_equal(c->sum[j], c->goal[j]);
    }
    require(c, is_absurd || gives_goal, "multipliers give neither the goal nor a contradiction");
}

/* A split's slack is an integer at each integer point, so it is at least 0 or at most -1. */
static void verify_proof(checker *c, const json_t *node, size_t depth) {
    json_t *split = json_object_get(node, "split");
    if (split == NULL) {
        verify_leaf(c, json_object_get(node, "multipliers"));
        return;
    }
    require(c, depth < FL_CHECK_MAX_DEPTH, "a proof is too deep");
    load_row(c, c->sum, split, 1);
    require(c, !has_relation(split, "="), "a split is an equation");
    for (size_t j = 0; j < c->length; j++) {
        require(c, is_integer(c->sum[j]), "a split has a fraction in it");
        require(c, j == 0 || mpq_sgn(c->sum[j]) == 0 || is_integer_variable(c, j),
                "a split has a continuous variable in it");
    }
    c->premises[c->premise_count++] = (premise){split, AS_WRITTEN};
    verify_proof(c, json_object_get(node, "holds"), depth + 1);
    c->premises[c->premise_count - 1].how = AS_FAILING;
    verify_proof(c, json_object_get(node, "fails"), depth + 1);
    c->premise_count--;
}

static void verify_emptiness(checker *c) {
    set_zero(c, c->goal);
    mpq_set_si(c->goal[0], -1, 1);
    verify_proof(c, field(c, "emptiness", JSON_OBJECT), 0);
}

/* Equations that follow from the premises, each independent of the basis, which it joins. */
static size_t count_equations(checker *c, const char *key) {
    const json_t *list = field(c, key, JSON_ARRAY);
    for (size_t i = 0; i < json_array_size(list); i++) {
        const json_t *entry = json_array_get(list, i);
        json_t *equation = json_object_get(entry, "equation");
        require(c, has_relation(equation, "="), "an equation is missing");
        load_row(c, c->goal, equation, 1);
        verify_proof(c, json_object_get(entry, "at_most"), 0);
        load_row(c, c->goal, equation, -1);
        verify_proof(c, json_object_get(entry, "at_least"), 0);
        require(c, extend_basis_by_row(c, equation), "the equations are dependent");
    }
    return json_array_size(list);
}

/* ---- Claims ---- */

/* Independent points bound a dimension from below, and independent equations from above. The two
 * meet when their numbers add up to n + 1: first for P, then for the face. */
static void verify_face(checker *c) {
    json_t *row = field(c, "inequality", JSON_OBJECT);
    load_row(c, c->goal, row, 1);
    verify_proof(c, field(c, "validity", JSON_OBJECT), 0);
    const size_t tight = count_points(c, "tight_points", row);
    const size_t others = count_points(c, "other_points", NULL);
    require(c, tight + others > 0, "there is no point");
    empty_basis(c);
    require(c, count_equations(c, "equations") + tight + others == c->length,
            "the points and the equations leave the dimension open");
    require(c,
            json_integer_value(field(c, "dimension", JSON_INTEGER)) ==
                (json_int_t)(tight + others) - 1,
            "it is not the one that is proved");
    require(c, json_integer_value(field(c, "codimension", JSON_INTEGER)) == (json_int_t)others,
            "it is not the one that is proved");
    const char *proved = others == 0 ? "equation" : others == 1 && tight > 0 ? "facet" : "face";
    require(c, says(field(c, "claim", JSON_STRING), proved), "it is not the one that is proved");
    if (others == 0) {
        return; /* tight points span P */
    }
    c->outcome.part = "inequality";
    require(c, !has_relation(row, "="), "only one half of this equation is proved");
    require(c, extend_basis_by_row(c, row), "it is tight at every integer point");
    c->premises[c->premise_count++] = (premise){row, AS_EQUATION};
    if (tight == 0) {
        verify_emptiness(c);
    } else {
        require(c, count_equations(c, "face_equations") + 1 == others,
                "the points and the equations leave the face's dimension open");
    }
}

static void verify_invalid(checker *c) {
    require(c, load_point(c, field(c, "point", JSON_OBJECT)), "it is not integral");
    require(c, !meets(c, field(c, "inequality", JSON_OBJECT)), "the point meets it");
}

/* A vertex is a feasible point with n independent tight rows. */
static void verify_vertex(checker *c) {
    c->outcome.is_fractional = !load_point(c, field(c, "point", JSON_OBJECT));
    size_t rank = 0;
    for (size_t i = 0; i < json_array_size(c->rows); i++) {
        json_t *row = json_array_get(c->rows, i);
        rank += slack_sign(c, row) == 0 && extend_basis_by_row(c, row);
    }
    require(c, rank + 1 == c->length, "its tight rows do not determine it");
}

static void load_program(checker *c) {
    c->variables = field(c, "variables", JSON_ARRAY);
    require(c, json_array_size(c->variables) <= FL_CHECK_MAX_VARIABLES, "there are too many");
    c->length = json_array_size(c->variables) + 1;
    for (size_t j = 1; j < c->length; j++) {
        const json_t *variable = json_array_get(c->variables, j - 1);
        const char *name = json_string_value(json_object_get(variable, "name"));
        require(c, name != NULL && json_is_boolean(json_object_get(variable, "integer")),
                "a variable is malformed");
        require(c, json_object_get(c->positions, name) == NULL, "a name is declared twice");
        require(c, json_object_set_new(c->positions, name, json_integer((json_int_t)j)) == 0,
                "there is not enough memory to check it");
    }
    c->point = new_vector(c);
    c->goal = new_vector(c);
    c->sum = new_vector(c);
    c->basis = allocate(c, c->length, sizeof(mpq_t *));
    c->rows = field(c, "rows", JSON_ARRAY);
    c->premises = allocate(c, json_array_size(c->rows) + 1 + FL_CHECK_MAX_DEPTH, sizeof(premise));
    for (size_t i = 0; i < json_array_size(c->rows); i++) {
        json_t *row = json_array_get(c->rows, i);
        slack_sign(c, row); /* even a row that no proof uses must be well formed */
        c->premises[c->premise_count++] =
            (premise){row, has_relation(row, "=") ? AS_EQUATION : AS_WRITTEN};
    }
}

static void verify_claim(checker *c) {
    if (setjmp(c->rejection) != 0) {
        return;
    }
    require(c, says(field(c, "format", JSON_STRING), "facetlab-certificate"),
            "this is not a certificate");
    require(c, json_integer_value(field(c, "format_version", JSON_INTEGER)) == 1,
            "this checker reads version 1 only");
    load_program(c);
    const json_t *claim = field(c, "claim", JSON_STRING);
    if (says(claim, "invalid")) {
        verify_invalid(c);
    } else if (says(claim, "vertex")) {
        verify_vertex(c);
    } else if (says(claim, "empty")) {
        verify_emptiness(c);
    } else {
        require(c, says(claim, "facet") || says(claim, "face") || says(claim, "equation"),
                "it is of no known kind");
        verify_face(c);
    }
}

fl_check_outcome fl_check_verify(json_t *certificate) {
    checker c = {.root = certificate, .positions = json_object()};
    mpq_inits(c.number, c.factor, c.value, NULL);
    verify_claim(&c);
    empty_basis(&c);
    free(c.basis);
    free(c.premises);
    free_vector(&c, c.point);
    free_vector(&c, c.goal);
    free_vector(&c, c.sum);
    mpq_clears(c.number, c.factor, c.value, NULL);
    json_decref(c.positions);
    return c.outcome;
}
