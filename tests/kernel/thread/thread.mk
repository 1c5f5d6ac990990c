# test_doorbell stands between the kernel and Linux, to refuse membarrier and to count its calls.
$(BUILD)/tests/kernel/thread/test_doorbell: TEST_LIBS += -Wl,--wrap=syscall
# test_cpus sends the kernel to stand-ins for the files of control groups.
$(BUILD)/tests/kernel/thread/test_cpus: TEST_LIBS += -Wl,--wrap=cpu_quota
