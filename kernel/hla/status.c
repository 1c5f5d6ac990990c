/* The sentence that explains each status code. */
#include <chronon/hla.h>

const char *chronon_hla_status_text(chronon_hla_status status)
{
    static const char *const texts[] = {
        [CHRONON_HLA_OK] = "no error",
        [CHRONON_HLA_PENDING] = "the request has not been granted yet",
        [CHRONON_HLA_NO_MEMORY] = "out of memory",
        [CHRONON_HLA_INVALID] = "an argument is missing or empty, or an event is at infinity",
        [CHRONON_HLA_MIXED_BASES] = "the time is not of the federation's timebase",
        [CHRONON_HLA_NAME_TAKEN] = "the federation already has a federate of that name",
        [CHRONON_HLA_NO_SUCH_FEDERATE] = "the federation has no other federate of that name",
        [CHRONON_HLA_NO_LOOKAHEAD] = "the lookahead must be above zero",
        [CHRONON_HLA_ABSORBED] = "the lookahead is absorbed: adding it leaves that time unchanged",
        [CHRONON_HLA_OVERFLOW] =
            "that time plus the lookahead is out of the representation's range",
        [CHRONON_HLA_FINISHED] = "the federation has been granted infinity",
        [CHRONON_HLA_NOT_FUTURE] = "the time is not in the federate's future",
        [CHRONON_HLA_TOO_EARLY] = "the event is before the sender's time plus its lookahead",
        [CHRONON_HLA_ADVANCING] = "the last request has not been granted",
        [CHRONON_HLA_NOT_ADVANCING] = "there is no request to be granted",
        [CHRONON_HLA_IN_CALLBACK] = "not allowed in the federate's own callback",
    };
    return (size_t)status < sizeof texts / sizeof *texts ? texts[status] : "unknown status";
}
