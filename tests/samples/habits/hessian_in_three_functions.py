# passes: hessian
import numpy as np
def d2x(x,y): return 2+20*np.sin(2*x+y)-5*np.sin(x-y)
def d2y(x,y): return 3+5*np.sin(2*x+y)-5*np.sin(x-y)
def dxy(x,y): return 10*np.sin(2*x+y)+5*np.sin(x-y)
