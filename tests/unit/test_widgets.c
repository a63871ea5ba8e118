#include "tests/unit/widgets_support.h"

#include <float.h>
#include <math.h>
#include <utf8proc.h>
#include <wchar.h>

#include "widgets/bar.h"
#include "widgets/digits.h"
#include "widgets/font.h"
#include "widgets/icon.h"
#include "widgets/text.h"

static struct canvas canvas;

static void start(int cols, int rows, int dot_rows)
{
    canvas_release(&canvas);
    canvas_init(&canvas, cols, rows, dot_rows);
}

static int lit_dots(void)
{
    int count = 0;
    for (int i = 0; i < canvas.cols * canvas.rows; i++)
        for (int y = 0; y < canvas.dot_rows; y++)
            count += __builtin_popcount(font_cell_dots(&canvas.cells[i]).rows[y]);
    return count;
}

static void text_takes_one_cell_for_what_a_reader_sees(void **state)
{
    (void)state;
    static char *const cases[][2] = {
        {"Ko\u0308ln", "Köln    "},
        {"a\tb", "a   b   "},
        {"a\f\033\177\rb", "ab      "},
        {"\ufeffa\u200b\u200fb", "ab      "},
        {"\u0301x\u0301y", "xy      "},
        {"日本Ａ!", "??A!    "},
        {"👩‍👩‍👧🇩🇪.", "??.     "},
        {"a\xff\xc3", "a??     "},
        {"\u212b\xc2\x9b", "Å       "},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        start(8, 1, 8);
        draw_at(&canvas, (struct widget){.text = cases[i][0]}, 0);
        assert_row(&canvas, 1, cases[i][1]);
    }
    assert_int_equal(text_width("ab\r\nKo\u0308ln\n"), 4);
}

static void text_wraps_at_words(void **state)
{
    (void)state;
    char *text = "disk one is read-only unaccountably";
    start(10, 4, 8);
    draw_at(&canvas, (struct widget){.text = text, .overflow = OVERFLOW_WRAP, .align = ALIGN_RIGHT},
            0);
    assert_row(&canvas, 1, "  disk one");
    assert_row(&canvas, 2, "  is read-");
    assert_row(&canvas, 3, "      only");
    assert_row(&canvas, 4, "unaccounta");
    assert_int_equal(text_wrapped_height(text, 10), 5);
}

static void text_scrolls_after_a_pause(void **state)
{
    (void)state;
    struct widget text = {.text = "abcdef", .overflow = OVERFLOW_SCROLL};
    start(4, 1, 8);
    assert_int_equal(draw_at(&canvas, text, 1), SCROLL_PAUSE - 1);
    assert_row(&canvas, 1, "abcd");

    static const char *const frames[] = {"bcde", "cdef", "def ", "ef  ", "f   ",
                                         "   a", "  ab", " abc", "abcd"};
    usec now = SCROLL_PAUSE;
    for (size_t i = 0; i < COUNT(frames); i++) {
        now += draw_at(&canvas, text, now);
        assert_row(&canvas, 1, frames[i]);
    }
    assert_int_equal(now, 2 * SCROLL_PAUSE + 8 * SCROLL_STEP);

    text.text = "abcd";
    assert_int_equal(draw_at(&canvas, text, 0), NEVER);
}

static void pages_turn(void **state)
{
    (void)state;
    struct area area = {1, 1, 5, 1};
    start(5, 1, 8);
    assert_int_equal(text_draw_paged(&canvas, area, "one two", ALIGN_LEFT, PAGE_TIME_PER_ROW + 1),
                     PAGE_TIME_PER_ROW - 1);
    assert_row(&canvas, 1, "two  ");
    assert_int_equal(text_draw_paged(&canvas, area, "one", ALIGN_LEFT, 0), NEVER);
}

static void title_rule_gives_way(void **state)
{
    (void)state;
    static char *const cases[][2] = {{"CPU", "══ CPU ═══"},
                                     {"Memory", "═ Memory ═"},
                                     {"Network", "Network   "},
                                     {"", "══════════"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        start(10, 1, 8);
        struct widget title = {.type = WIDGET_TITLE, .text = cases[i][0]};
        assert_int_equal(draw_at(&canvas, title, 0), NEVER);
        assert_row(&canvas, 1, cases[i][1]);
    }
}

static void bars_are_exact(void **state)
{
    (void)state;
    for (int value = 0; value <= 100; value++) {
        for (int high = 7; high <= 8; high++) {
            start(20, 4, high);
            draw_at(&canvas,
                    (struct widget){.type = WIDGET_HBAR, .value = value, .direction = value % 2},
                    0);
            assert_int_equal(lit_dots(), value * high);
            start(20, 4, high);
            draw_at(&canvas, (struct widget){.type = WIDGET_VBAR, .value = value}, 0);
            assert_int_equal(lit_dots(), (value * 4 * high + 50) / 100 * CELL_WIDTH);
        }
    }
    assert_int_equal(bar_dots(0, -DBL_MAX, DBL_MAX, 100), 50);
    assert_int_equal(bar_dots(DBL_TRUE_MIN, 0, 2 * DBL_TRUE_MIN, 100), 50);
    assert_int_equal(bar_dots(NAN, 0, 1, 100), 0);
}

static void graph_has_the_newest_at_the_right(void **state)
{
    (void)state;
    double values[] = {100, 25, 50};
    start(4, 1, 8);
    draw_at(&canvas, (struct widget){.type = WIDGET_GRAPH, .values = values, .value_count = 3}, 0);
    assert_row(&canvas, 1, " █▂▄");
}

static void number_takes_the_largest_size_that_fits(void **state)
{
    (void)state;
    static const struct {
        int cols, rows;
        char *text;
        const char *top;
    } cases[] = {
        {17, 4, "10:00", "▄█  ▟▀▙   ▟▀▙ ▟▀▙"},
        {16, 4, "10:00", "▄█  ▟▀▙ ▟▀▙ ▟▀▙ "},
        {20, 4, "10:00:00", " ▐ ▐▀▌ ▐▀▌▐▀▌ ▐▀▌▐▀▌"},
        {16, 3, "10:00", "▀█  █▀█•█▀█ █▀█ "},
        {20, 2, "10:00:00", " ▐ ▐▀▌.▐▀▌▐▀▌.▐▀▌▐▀▌"},
        {8, 4, "10:00", "10:00   "},
        {8, 1, "1", "1       "},
        {8, 4, "1h", "1h      "},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        start(cases[i].cols, cases[i].rows, 8);
        draw_at(&canvas, (struct widget){.type = WIDGET_NUMBER, .text = cases[i].text}, 0);
        assert_row(&canvas, 1, cases[i].top);
    }

    start(8, 2, 8);
    digits_draw_one(&canvas, 2, '0');
    digits_draw_one(&canvas, 5, ':');
    assert_row(&canvas, 2, " ▐▄▌.   ");
}

static void clock_wakes_when_its_text_changes(void **state)
{
    (void)state;
    setenv("TZ", "UTC", 1);
    usec time = (3600 + 120 + 3) * SECOND + 250 * MILLISECOND;
    struct widget clock = {.type = WIDGET_CLOCK};
    start(8, 1, 8);
    assert_int_equal(draw_at(&canvas, clock, time), 56750 * MILLISECOND);
    assert_row(&canvas, 1, "01:02   ");
    clock.text = "%T";
    assert_int_equal(draw_at(&canvas, clock, time), 750 * MILLISECOND);
    assert_row(&canvas, 1, "01:02:03");
    assert_int_equal(draw_at(&canvas, clock, 0), SECOND);
    clock.text = "%%S";
    assert_int_equal(draw_at(&canvas, clock, 0), 60 * SECOND);
}

static void font_has_latin_and_every_icon(void **state)
{
    (void)state;
    struct bitmap dots;
    for (uint32_t character = ' '; character <= U'ž'; character++)
        if (utf8proc_charwidth(character) == 1 && character != 0xad && !font_find(character, &dots))
            assert_non_null(wcschr(L"ĲĳĸĿŀŉŊŋŦŧ", character));

    for (int i = 0; icon_name(i); i++) {
        start(1, 1, 8);
        icon_draw(&canvas, 1, 1, icon_find(icon_name(i)));
        assert_true(font_find(canvas.cells[0].character, &dots));
        assert_int_equal(utf8proc_charwidth(canvas.cells[0].character), 1);
    }
    assert_int_equal(icon_find("no such icon"), -1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(text_takes_one_cell_for_what_a_reader_sees),
        cmocka_unit_test(text_wraps_at_words),
        cmocka_unit_test(text_scrolls_after_a_pause),
        cmocka_unit_test(pages_turn),
        cmocka_unit_test(title_rule_gives_way),
        cmocka_unit_test(bars_are_exact),
        cmocka_unit_test(graph_has_the_newest_at_the_right),
        cmocka_unit_test(number_takes_the_largest_size_that_fits),
        cmocka_unit_test(clock_wakes_when_its_text_changes),
        cmocka_unit_test(font_has_latin_and_every_icon),
    };
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    canvas_release(&canvas);
    return failures;
}
