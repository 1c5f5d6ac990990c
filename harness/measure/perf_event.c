#include "harness/measure/perf_event.h"

#include <errno.h>
#include <math.h>
#include <papi.h>
#include <perfmon/pfmlib_perf_event.h>
#include <sys/ioctl.h>
#include <unistd.h>

int perf_find(const char *name, perf_event *event)
{
    struct perf_event_attr found = {0};
    pfm_perf_encode_arg_t request = {.attr = &found, .size = sizeof request};
    if (pfm_initialize() != PFM_SUCCESS ||
        pfm_get_os_event_encoding(name, PFM_PLM3, PFM_OS_PERF_EVENT, &request) != PFM_SUCCESS)
        return PAPI_ENOEVNT;
    *event = (perf_event){found.config, found.type, !found.exclude_user, !found.exclude_kernel};
    return PAPI_OK;
}

void perf_offer_names(name_search *search)
{
    pfm_pmu_info_t generic = {.size = sizeof generic};
    if (pfm_initialize() != PFM_SUCCESS ||
        pfm_get_pmu_info(PFM_PMU_PERF_EVENT, &generic) != PFM_SUCCESS)
        return;
    for (int index = generic.first_event; index != -1; index = pfm_get_event_next(index)) {
        pfm_event_info_t event = {.size = sizeof event};
        if (pfm_get_event_info(index, PFM_OS_PERF_EVENT, &event) == PFM_SUCCESS)
            name_offer(search, event.name);
    }
}

static int open_event(const perf_event *event)
{
    struct perf_event_attr wanted = {.type = event->type,
                                     .size = sizeof wanted,
                                     .config = event->config,
                                     .read_format = PERF_FORMAT_TOTAL_TIME_ENABLED |
                                                    PERF_FORMAT_TOTAL_TIME_RUNNING,
                                     .disabled = 1,
                                     .exclude_user = !event->in_user,
                                     .exclude_kernel = !event->in_kernel,
                                     .exclude_hv = 1};
    return perf_event_open(&wanted, 0, -1, -1, PERF_FLAG_FD_CLOEXEC);
}

int perf_open(const perf_event *event, int *descriptor)
{
    *descriptor = open_event(event);
    if (*descriptor >= 0)
        return PAPI_OK;
    return errno == EMFILE                     ? PAPI_ECOUNT
           : errno == EACCES || errno == EPERM ? PAPI_EPERM
                                               : PAPI_ENOEVNT;
}

int perf_start(int descriptor)
{
    return ioctl(descriptor, PERF_EVENT_IOC_ENABLE, 0) == 0 ? PAPI_OK : PAPI_ESYS;
}

int perf_close(int descriptor, perf_reading *reading)
{
    bool whole = read(descriptor, reading, sizeof *reading) == sizeof *reading;
    close(descriptor);
    return whole ? PAPI_OK : PAPI_ESYS;
}

long long perf_total(const perf_reading *reading)
{
    if (!perf_took_turns(reading) || reading->counted_ns == 0)
        return (long long)reading->count;
    return llround((double)reading->count * (double)reading->wanted_ns /
                   (double)reading->counted_ns);
}

static int try_event(uint32_t type, uint64_t config)
{
    int descriptor = open_event(&(perf_event){config, type, .in_user = true});
    if (descriptor < 0)
        return errno;
    close(descriptor);
    return 0;
}

int perf_try_software(void)
{
    return try_event(PERF_TYPE_SOFTWARE, PERF_COUNT_SW_TASK_CLOCK);
}

int perf_try_hardware(void)
{
    return try_event(PERF_TYPE_HARDWARE, PERF_COUNT_HW_CPU_CYCLES);
}
