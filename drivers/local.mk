include_HEADERS = drivers/paneld-driver.h

include drivers/matrix-orbital/local.mk
include drivers/matrix-orbital/simulator/local.mk
