noinst_LIBRARIES += common/libcommon.a
common_libcommon_a_SOURCES = \
	common/alloc.c common/alloc.h \
	common/error.c common/error.h \
	common/log.c common/log.h \
	common/names.c common/names.h \
	common/textfile.c common/textfile.h \
	common/usec.h common/util.h
COMMON_LIBS = common/libcommon.a $(UTF8PROC_LIBS) -lm
