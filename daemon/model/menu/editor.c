#include "daemon/model/menu/editor.h"

#include "daemon/model/menu/value.h"

static const struct editor_kind *const kinds[ITEM_TYPES] = {
    [ITEM_CHOICE] = &choice_editor, [ITEM_SLIDER] = &number_editor, [ITEM_NUMBER] = &number_editor,
    [ITEM_TEXT] = &text_editor,     [ITEM_IP] = &ip_editor,         [ITEM_INFO] = &info_editor,
};

void editor_close(struct editor *editor)
{
    item_free(editor->draft);
    *editor = (struct editor){0};
}

bool editor_is_needed(const struct item *item)
{
    const struct item_traits *is = &item->is;
    return is->confirm || (kinds[is->type] && !(is->type == ITEM_CHOICE && is->instant));
}

bool editor_open(struct editor *editor, const struct item *item)
{
    editor_close(editor);
    if (!editor_is_needed(item))
        return false;
    editor->kind = item->is.confirm ? &confirm_editor : kinds[item->is.type];
    editor->draft = item_copy(item);
    if (editor->kind->begin)
        editor->kind->begin(editor);
    return true;
}

void editor_follow(struct editor *editor, const struct item *item)
{
    if (editor->kind && editor->kind->follow)
        editor->kind->follow(editor, item);
}

/* The item's limits may have changed since the draft was made. */
static bool commit(const struct item *draft, struct item *item)
{
    struct error error;
    struct item changed = *item;
    changed.is.number = draft->is.number;
    changed.is.text = draft->is.text;
    if (!value_check(&changed, &error) ||
        (item->is.type == ITEM_TEXT && value_length(changed.is.text) < item->is.min_length))
        return false;
    item_change(item, &changed.is);
    return true;
}

enum verdict editor_key(struct editor *editor, struct item *item, const struct keypress *press)
{
    editor->complaint = NULL;
    editor->repeats = press->repeat ? editor->repeats + 1 : 0;
    enum verdict verdict = editor->kind->key(editor, press);
    if (item->is.instant && editor_sign(press))
        item->is.number = editor->draft->is.number;
    if (verdict == EDIT_DONE && !item->is.instant && !commit(editor->draft, item)) {
        editor_open(editor, item);
        editor->complaint = "Not allowed now";
        return EDIT_GOES_ON;
    }
    if (verdict != EDIT_GOES_ON)
        editor_close(editor);
    return verdict;
}

int editor_sign(const struct keypress *press)
{
    return (press->key == KEY_UP || press->key == KEY_RIGHT) -
           (press->key == KEY_DOWN || press->key == KEY_LEFT);
}

enum verdict editor_verdict(const struct keypress *press)
{
    return press->key == KEY_ENTER  ? EDIT_DONE
           : press->key == KEY_BACK ? EDIT_CANCELLED
                                    : EDIT_GOES_ON;
}

const char *editor_title(const struct editor *editor)
{
    return editor->complaint ? editor->complaint : item_label(editor->draft);
}
