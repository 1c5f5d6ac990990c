# The representations, the default first. Each is kernel/time/types/NAME.h, with _ for -.
ALL_TIMES += int64 int128
ALL_TIMES += float double long-double fields
ALL_TIMES += rational rational64 mpq
ALL_TIMES += dtime fdtime dtime-sparse
ALL_TIMES += superdense hyperdense additive multiscale
