# test_sends counts the kernel's trips to the allocator.
$(BUILD)/tests/kernel/model/test_sends: TEST_LIBS += -Wl,--wrap=malloc,--wrap=aligned_alloc
