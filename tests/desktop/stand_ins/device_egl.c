// Stands in for an EGL that has displays only for devices, as NVIDIA's older drivers do with no X.

#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <dlfcn.h>
#include <string.h>

typedef __eglMustCastToProperFunctionPointerType Function;

static Function real(const char *name) {
  Function (*find)(const char *) = dlsym(dlopen("libEGL.so.1", RTLD_LAZY), "eglGetProcAddress");
  return find(name);
}

static EGLDisplay onlyDevices(EGLenum platform, void *device, const EGLint *attributes) {
  PFNEGLGETPLATFORMDISPLAYEXTPROC get = (void *)real("eglGetPlatformDisplayEXT");
  return platform == EGL_PLATFORM_DEVICE_EXT ? get(platform, device, attributes) : NULL;
}

Function eglGetProcAddress(const char *name) {
  return strcmp(name, "eglGetPlatformDisplayEXT") ? real(name) : (Function)onlyDevices;
}

EGLDisplay eglGetDisplay(EGLNativeDisplayType native) { return NULL; }
