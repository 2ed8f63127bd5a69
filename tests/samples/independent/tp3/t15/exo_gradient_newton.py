import numpy as np
import matplotlib.pyplot as plt

# paramètres communs à tout le TP
alpha = 0.04
epsilon = 0.000001
n_max = 1000

def J(x1,x2):
    return x1**2+1.5*x2**2-5*np.sin(2*x1+x2)+5*np.sin(x1-x2)

def grad(x1,x2):
    return np.array([2*x1-10*np.cos(2*x1+x2)+5*np.cos(x1-x2),3*x2-5*np.cos(2*x1+x2)-5*np.cos(x1-x2)])

def d11(x1,x2): return 2+20*np.sin(2*x1+x2)-5*np.sin(x1-x2)
def d12(x1,x2): return 10*np.sin(2*x1+x2)+5*np.sin(x1-x2)
def d22(x1,x2): return 3+5*np.sin(2*x1+x2)-5*np.sin(x1-x2)

def hess(x1,x2):
    return np.array([[d11(x1,x2),d12(x1,x2)],[d12(x1,x2),d22(x1,x2)]])

def partieA(x1,x2):
    compteur=0
    distance=1
    while distance>epsilon and compteur<n_max:
        dep=-alpha*grad(x1,x2)
        plt.plot([x1,x1+dep[0]],[x2,x2+dep[1]],'b')
        x1=x1+dep[0]
        x2=x2+dep[1]
        distance=(dep[0]**2+dep[1]**2)**0.5
        compteur=compteur+1
    return x1,x2,compteur,distance<=epsilon

def partieB(x1,x2):
    compteur=0
    distance=1
    while distance>epsilon and compteur<n_max:
        dep=np.linalg.solve(hess(x1,x2),-grad(x1,x2))
        plt.plot([x1,x1+dep[0]],[x2,x2+dep[1]],'r')
        x1=x1+dep[0]
        x2=x2+dep[1]
        distance=(dep[0]**2+dep[1]**2)**0.5
        compteur=compteur+1
    return x1,x2,compteur,distance<=epsilon

X1,X2=np.meshgrid(np.arange(-4,4,0.02),np.arange(-4,4,0.02))
plt.contour(X1,X2,J(X1,X2),50)
print("A :",partieA(2,-2))
print("B :",partieB(2,-2))
alpha=0.01
print("A avec un alpha plus petit :",partieA(2,-2))
plt.show()
