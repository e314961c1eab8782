#include "claim/papers.h"

#include "base/memory.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

const fl_paper *const fl_papers[] = {&fl_paper_bbc, &fl_paper_bb,   &fl_paper_dm,
                                     &fl_paper_glm, &fl_paper_allq, NULL};

void fl_claims_clear(fl_claims *claims) {
    fl_free(claims->items);
    *claims = (fl_claims){0};
}

/* The claims of the paper with this key, or of every paper for "all". */
static void add_collection(fl_claims *claims, const char *key) {
    for (const fl_paper *const *paper = fl_papers; *paper != NULL; paper++) {
        if (strcasecmp(key, "all") == 0 || strcasecmp(key, (*paper)->key) == 0) {
            claims->is_collection = true;
            for (const fl_claim *const *claim = (*paper)->claims; *claim != NULL; claim++) {
                *FL_APPEND(claims) = *claim;
            }
        }
    }
}

void fl_claim_names(fl_strings *names) {
    fl_strings_add(names, "all");
    for (const fl_paper *const *paper = fl_papers; *paper != NULL; paper++) {
        fl_strings_add(names, (*paper)->key);
    }
    FL_AUTO(fl_claims) all = {0};
    add_collection(&all, "all");
    for (size_t i = 0; i < all.count; i++) {
        fl_strings_add(names, all.items[i]->id);
    }
}

/* Is `id` "KEY:KIND-NUMBER" for the short name "KEY:NUMBER"? */
static bool has_number(const char *id, const char *name) {
    const size_t key_length = strcspn(name, ":") + 1;
    const char *dash = strchr(id, '-');
    return strncasecmp(id, name, key_length) == 0 && dash != NULL &&
           isdigit((unsigned char)dash[1]) && strcasecmp(dash + 1, name + key_length) == 0;
}

/* A section that makes several statements has a claim "NAME-PART" for each. */
static void add_parts(fl_claims *claims, const fl_claims *all, const char *name) {
    const size_t length = strlen(name);
    for (size_t i = 0; i < all->count && strchr(name, '-') != NULL; i++) {
        const char *id = all->items[i]->id;
        if (strncasecmp(id, name, length) == 0 && id[length] == '-') {
            *FL_APPEND(claims) = all->items[i];
            claims->is_collection = true;
        }
    }
}

fl_status fl_claims_find(fl_claims *claims, const char *name, fl_error *error) {
    add_collection(claims, name);
    if (claims->is_collection) {
        return FL_OK;
    }
    FL_AUTO_FREE char *full = fl_string_printf("%s%s", strchr(name, ':') ? "" : "bbc:", name);
    FL_AUTO(fl_claims) all = {0};
    add_collection(&all, "all");
    for (size_t i = 0; i < all.count; i++) {
        const fl_claim *claim = all.items[i];
        const bool numbered = has_number(claim->id, full);
        if (strcasecmp(claim->id, full) == 0 || (numbered && strstr(claim->id, ":theorem-"))) {
            claims->count = 0;
            *FL_APPEND(claims) = claim;
            return FL_OK;
        }
        if (numbered) {
            *FL_APPEND(claims) = claim;
        }
    }
    if (claims->count > 1) {
        return FL_FAIL(error, FL_BAD_INPUT, "'%s' is ambiguous: it may be %s or %s", name,
                       claims->items[0]->id, claims->items[1]->id);
    }
    if (claims->count == 0) {
        add_parts(claims, &all, full);
    }
    if (claims->count > 0) {
        return FL_OK;
    }
    FL_AUTO(fl_strings) names = {0};
    fl_claim_names(&names);
    fl_error_set_unknown(error, "claim", name, &names);
    return FL_FAIL(error, FL_BAD_INPUT, "%s ('facetlab list claims' shows all)", error->message);
}

char *fl_claim_citation(const fl_claim *claim) {
    for (const fl_paper *const *entry = fl_papers; *entry != NULL; entry++) {
        const fl_paper *paper = *entry;
        const size_t length = strlen(paper->key);
        if (strncmp(claim->id, paper->key, length) == 0 && claim->id[length] == ':') {
            return fl_string_printf("%s: %s", paper->authors, paper->title);
        }
    }
    return NULL;
}
