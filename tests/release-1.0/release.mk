# Holds this build to release 1.0. include/, stored/, expected/ and libchronon.abi are from that
# release, and do not change.
.PHONY: abi
$(BUILD)/tests/release-1.0/test_release.run: $(BUILD)/lib/libchronon.so
$(BUILD)/tests/release-1.0/test_release.run: TEST_SETTINGS = $(USER_COMPILERS) \
	LIBRARY=$(call quoted,$(abspath $(BUILD)/lib/libchronon.so))

abi: $(BUILD)/lib/libchronon.so
	sh tests/release-1.0/abi.sh check $< kernel/include/chronon
