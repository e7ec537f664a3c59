// Stands in for macOS's OpenGL framework and system library. Its CGL is made of Mesa's EGL, and GL's
// functions are found in the libGL that it is linked with.

#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <stdint.h>
#include <stdlib.h>

static EGLDisplay display(void) {
  EGLDisplay found = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
  eglInitialize(found, NULL, NULL);
  return found;
}

// A pixel format is its profile's number. OLD_MAC has none for GL 4.
int CGLChoosePixelFormat(const int *attributes, void **format, int *screens) {
  intptr_t profile = 0;
  for (; *attributes; attributes++) {
    if (*attributes == 99) profile = *++attributes;
    else if (*attributes != 96) return 10000;
  }
  *format = profile == 0x4100 && getenv("OLD_MAC") ? NULL : (void *)profile;
  *screens = *format != NULL;
  return 0;
}

int CGLCreateContext(void *format, void *share, void **context) {
  int isNew = (intptr_t)format == 0x4100;
  EGLint wanted[] = {
    EGL_CONTEXT_MAJOR_VERSION, isNew ? 4 : 3, EGL_CONTEXT_MINOR_VERSION, isNew ? 1 : 3,
    EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE, 1, EGL_NONE,
  };
  eglBindAPI(EGL_OPENGL_API);
  *context = eglCreateContext(display(), NULL, share, wanted);
  return *context ? 0 : 10004;
}

int CGLSetCurrentContext(void *context) { return !eglMakeCurrent(display(), NULL, NULL, context); }
void *CGLGetCurrentContext(void) { return eglGetCurrentContext(); }
int CGLDestroyContext(void *context) { return !eglDestroyContext(display(), context); }
int CGLDestroyPixelFormat(void *format) { return 0; }
const char *CGLErrorString(int error) { return "invalid context"; }

int pthread_main_np(void) { return 0; }
