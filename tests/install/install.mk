# These tests install this build into a temporary folder, and compile against it as a user would.
USER_COMPILERS = USER_CC='$(CC)' USER_CXX='$(CXX)' USER_FLAGS='$(filter -fsanitize=%,$(LANGUAGE))'
$(BUILD)/tests/install/test_install.run: $(INSTALLED)
$(BUILD)/tests/install/test_install.run: TEST_SETTINGS = $(call pass,$(INSTALL_SETTINGS)) \
	$(USER_COMPILERS)
